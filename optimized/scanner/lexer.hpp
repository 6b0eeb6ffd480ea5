#pragma once

#include <memory>
#include <string_view>

#include "model/budget.hpp"
#include "model/lexicon.hpp"
#include "model/text_place.hpp"

namespace parsecheck::optimized {

struct LexedText {
  Word word{};                      // up to the error, if there is one
  std::vector<TextPlace> starts{};  // one for each token of `word`
  std::vector<std::size_t> ends{};  // one for each token of `word`
  TextPlace stop{};                 // the error, or else the end of the last token
  std::string error{};              // its cause; empty if all the text was read
  // The reason of the first guess about a rule or the end that the text meets, if any.
  std::string guess{};
  std::size_t tokens_before_guess = 0;
};

class LazyDfa;

// A DFA cannot prefer one path to another, so rules with non-greedy repeats match nothing in this
// one. Of those rules, the one with the number `kept` stays, as if it were greedy.
LazyDfa greedy_dfa(const Lexicon& lexicon, std::size_t most_bytes, Budget& budget,
                   std::optional<std::size_t> kept = {});

bool matches_empty(const Regex& regex);
bool names_the_end(const Regex& regex);

// The current mode is the last.
using ModeStack = std::vector<Condition>;

// Turns texts into words. Its DFA grows as they need it, so keep one for many texts.
class Lexer {
 public:
  // The lexicon must outlive it.
  Lexer(const Lexicon& lexicon, Budget& budget);
  ~Lexer();

  LexedText read(std::string_view text, Budget& budget);

  // The match that a scan in this mode takes at `start`.
  std::optional<Token> match(std::string_view text, std::size_t start, Condition mode,
                             Budget& budget);
  // Makes the rule's changes of mode. False if it pops the last one.
  bool change_modes(std::uint32_t rule, ModeStack& modes) const;

 private:
  struct Machines;

  std::optional<Token> match_through_end(std::string_view text, std::size_t start, Condition mode,
                                         Budget& budget);
  std::optional<Token> match_at_end(std::string_view text, Condition mode, Budget& budget);

  const Lexicon& lexicon_;
  std::unique_ptr<Machines> machines_;
};

}  // namespace parsecheck::optimized
