#pragma once

#include <optional>
#include <string>

#include "formats/grammar/grammar_file.hpp"
#include "model/budget.hpp"
#include "oracle/parse/methods.hpp"

namespace parsecheck::queries {

// Each of these says why the grammar's answer may not be the specification's, if it may not.

// For a text that was rejected, since a rule that is given in prose might stand for a part of it.
std::optional<std::string> doubt_about_rejection(const GrammarFile& file, const Lexicon& lexicon,
                                                 const std::string& text, bool by_reference,
                                                 Budget& budget);
// For a word that was accepted, since a predicate or an ignored exception might rule it out.
// `trees` are some of its trees.
std::optional<std::string> doubt_about_acceptance(const GrammarFile& file, const Word& word,
                                                  const std::vector<Tree>& trees,
                                                  const ParseRequest& request, Budget& budget);
// For any text, since a token that is given in prose changes how a text is split.
std::optional<std::string> doubt_about_tokens(const GrammarFile& file);

}  // namespace parsecheck::queries
