#pragma once

#include "formats/grammar/grammar_file.hpp"
#include "model/action_code.hpp"
#include "oracle/scanner/properties.hpp"

// The properties of what a lexer does beyond matching: modes, `more`, lazy rules and flex actions.
namespace parsecheck {

struct LexiconCase {
  Lexicon lexicon{};
  std::vector<std::string> inputs{};
};

// The engine finds the reference's tokens, and stops with an error where the reference does.
Outcome lexicons_agree(const LexiconCase&, const LexiconEngine&, Budget&);

// The actions may return the terminals A, B and C, which have the numbers 0 to 2, and the
// characters a and b. No pattern matches the empty text, and no rule has a `switch_to`.
struct FlexCase {
  Scanner scanner{};
  std::vector<ActionCode> actions{};  // one for each rule
  std::vector<std::string> inputs{};
};

struct FlexEngine {
  decltype(&read_flex_lexicon) read = read_flex_lexicon;
};

// Unless the engine warns of a guess, the lexicon that it reads from the flex file gives the tokens
// that running the actions gives.
Outcome flex_actions_agree(const FlexCase&, const FlexEngine&, Budget&);

}  // namespace parsecheck
