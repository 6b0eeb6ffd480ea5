#pragma once

#include "fuzz/parser/sentences.hpp"
#include "oracle/parser/language.hpp"

namespace parsecheck {

// Makes sentences of one language that the other is likely to lack.
class SentenceSource {
 public:
  // No sentence has a `barred` terminal.
  SentenceSource(const Language& language, const Language& other, const Word& barred);

  // A suspect is a rule that the other grammar lacks. First comes a shortest sentence for each,
  // then random sentences that use one. A change of precedence can affect any rule, so some use
  // others.
  std::optional<Word> next(Random& random);
  // A sentence with this terminal: a shortest one through some rule, or one in a random context.
  std::optional<Word> with_terminal(Symbol terminal, bool is_short, Random& random) const;

  Word shrunk(const Word& word, const std::function<bool(const Word&)>& differs) const;

 private:
  const Grammar& grammar() const { return language_.grammar(); }
  std::optional<Word> through(RuleId rule, bool is_short, Random& random) const;

  const Language& language_;
  Sentences sentences_;
  std::vector<RuleId> suspects_;
  std::vector<RuleId> useful_;
  std::vector<std::vector<RuleId>> users_;  // of each terminal
  std::size_t made_ = 0;
};

}  // namespace parsecheck
