#pragma once

#include <vector>

#include "fuzz/enumerator.hpp"
#include "model/grammar.hpp"

namespace parsecheck {

// Every grammar in which each nonterminal has a rule, up to renaming and the order of rules. Its
// size is the number of rules plus the symbols on their right sides.
class GrammarEnumerator : public Enumerator {
 public:
  void advance() override;
  // With its shortest words, and a k from 1 to 3.
  Case current() const override;
  std::size_t size() const override { return code_.size() + 1; }

  Grammar grammar() const;

 private:
  // A grammar is kept as the text that follows "S ->", with symbols numbered by their first use.
  // That text is counted up like the digits of a counter.
  enum class Mark : std::uint8_t { alternative, next_nonterminal, terminal, nonterminal };
  struct Letter {
    Mark mark = Mark::alternative;
    Symbol number = 0;
    auto operator<=>(const Letter&) const = default;
  };
  struct Census {
    Symbol terminals = 0;
    Symbol mentioned = 1;
    Symbol defined = 1;
  };

  Census census(std::size_t length) const;
  bool increment(std::size_t position);
  bool has_sorted_alternatives() const;

  std::vector<Letter> code_;
  std::uint64_t count_ = 0;
};

}  // namespace parsecheck
