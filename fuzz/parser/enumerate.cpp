// Lists all grammars by size. A grammar is written as one string of symbols and separators, which
// is counted up like a number. Symbols are numbered by their first use and alternatives must be
// sorted, which skips most grammars that differ from an earlier one only in names or order.

#include "fuzz/parser/parser.hpp"

#include <algorithm>

#include "fuzz/parser/sentences.hpp"

namespace parsecheck {

void GrammarEnumerator::advance() {
  ++count_;
  for (bool wanted = false; !wanted;) {
    std::size_t position = code_.size();
    while (position > 0 && !increment(position - 1)) code_[--position] = {};
    if (position == 0) code_.emplace_back();
    const Census whole = census(code_.size());
    wanted = whole.defined == whole.mentioned && has_sorted_alternatives();
  }
}

Case GrammarEnumerator::current() const {
  GrammarCase subject{grammar(), {}, 1 + Random(count_).below(3)};
  Random random(count_);
  subject.inputs = test_words(subject.grammar, random, 12, 5);
  return subject;
}

Grammar GrammarEnumerator::grammar() const {
  const Census whole = census(code_.size());
  Grammar result = blank_grammar(whole.terminals, whole.mentioned);
  result.rules.push_back({result.start});
  for (const auto [mark, number] : code_) {
    const Symbol lhs = result.rules.back().lhs;
    if (mark == Mark::alternative) result.rules.push_back({lhs});
    if (mark == Mark::next_nonterminal) result.rules.push_back({lhs + 1});
    if (mark == Mark::terminal) result.rules.back().rhs.push_back(number);
    if (mark == Mark::nonterminal) result.rules.back().rhs.push_back(whole.terminals + number);
  }
  return result;
}

GrammarEnumerator::Census GrammarEnumerator::census(std::size_t length) const {
  Census seen;
  for (std::size_t i = 0; i < length; ++i) {
    const auto [mark, number] = code_[i];
    if (mark == Mark::next_nonterminal) seen.mentioned = std::max(seen.mentioned, ++seen.defined);
    if (mark == Mark::terminal) seen.terminals = std::max(seen.terminals, number + 1);
    if (mark == Mark::nonterminal) seen.mentioned = std::max(seen.mentioned, number + 1);
  }
  return seen;
}

// A symbol is one that was used before, or the first that was not.
bool GrammarEnumerator::increment(std::size_t position) {
  Letter& letter = code_[position];
  const Census before = census(position);
  if (letter.mark == Mark::nonterminal) return letter.number++ < before.mentioned;
  if (letter.mark == Mark::terminal && letter.number++ < before.terminals) return true;
  letter = {static_cast<Mark>(static_cast<int>(letter.mark) + 1)};
  return true;
}

// Skipping unsorted alternatives loses no grammar. Put the least alternative first and number its
// symbols: the others cannot then become less than it.
bool GrammarEnumerator::has_sorted_alternatives() const {
  const auto is_break = [](const Letter& letter) { return letter.mark < Mark::terminal; };
  for (auto first = code_.begin();;) {
    const auto middle = std::find_if(first, code_.end(), is_break);
    if (middle == code_.end()) return true;
    const auto last = std::find_if(middle + 1, code_.end(), is_break);
    if (middle->mark == Mark::alternative &&
        std::lexicographical_compare(middle + 1, last, first, middle)) {
      return false;
    }
    first = middle + 1;
  }
}

}  // namespace parsecheck
