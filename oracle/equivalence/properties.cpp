#include "oracle/equivalence/equivalence.hpp"

#include <algorithm>

#include "formats/answers/grammar_text.hpp"
#include "oracle/parse/horizon.hpp"
#include "reference/parse/parse.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t longest_word = 6;
constexpr std::uint64_t listing_steps = 100'000;
// The engine searches only short words. A longer difference is then left to its proofs, and shows
// if one of them is wrong.
constexpr std::size_t searched_length = 3;

struct Relative {
  std::string change;
  Grammar grammar;
};

// Slightly changed copies of the grammar. Each change keeps the language of some grammars, and
// alters that of others.
std::vector<Relative> relatives_of(const Grammar& grammar) {
  std::vector<Relative> relatives;
  const auto changed = [&](const char* change) -> Grammar& {
    return relatives.emplace_back(Relative{change, grammar}).grammar;
  };
  std::ranges::reverse(changed("its rules in reverse order").rules);
  if (grammar.start + 1 != grammar.symbol_count()) {
    changed("its last nonterminal as the start").start = grammar.symbol_count() - 1;
  }
  for (Rule& rule : changed("its right sides reversed").rules) std::ranges::reverse(rule.rhs);
  if (!grammar.rules.empty()) changed("its last rule left out").rules.pop_back();
  if (!grammar.precedence.empty()) changed("its last precedence left out").precedence.pop_back();
  return relatives;
}

WordSet language_up_to(const Grammar& grammar, std::size_t length, Budget& budget) {
  WordSet words = reference::words_up_to(grammar, length, budget);
  if (grammar.precedence.empty()) return words;
  const WordParser parser = reference::parser(grammar, budget);
  std::erase_if(words, [&](const Word& word) { return !parser(word, 0, budget).accept; });
  return words;
}

std::optional<Mismatch> judge(const Comparison& said, const Grammar& grammar,
                              const Relative& relative, Budget& budget) {
  const auto wrong = [&](const Word& word, const char* truth, const std::string& claim) {
    return Mismatch{
        "beside the grammar with " + relative.change + ": " + show_word(grammar, word) + truth,
        claim};
  };
  for (const std::size_t side : {0, 1}) {
    const Grammar& asked = side == 0 ? grammar : relative.grammar;
    if (said.word && reference::parser(asked, budget)(*said.word, 0, budget).accept !=
                         (side == said.accepted_by)) {
      return wrong(*said.word, " is no such witness", "different");
    }
  }
  const auto list_differences = [&](std::size_t length, Budget& allowance) {
    std::vector<Word> words;
    std::ranges::set_symmetric_difference(language_up_to(grammar, length, allowance),
                                          language_up_to(relative.grammar, length, allowance),
                                          std::back_inserter(words));
    return words;
  };
  const auto words = up_to_horizon(longest_word, listing_steps, list_differences, budget).second;
  if (words.empty()) return std::nullopt;
  const Word shortest = std::ranges::min(words, {}, &Word::size);
  if (said.because) return wrong(shortest, " is in just one", "equal, because " + *said.because);
  if (said.checked_up_to < shortest.size()) return std::nullopt;
  return wrong(shortest, " is in just one",
               "the same up to " + std::to_string(*said.checked_up_to));
}

}  // namespace

Outcome comparisons_hold(const GrammarCase& sample, const ComparisonEngine& engine,
                         Budget& budget) {
  const Language first(sample.grammar, {}, optimized_grammar_engine());
  for (const Relative& relative : relatives_of(sample.grammar)) {
    const Language second(relative.grammar, {}, optimized_grammar_engine());
    const ComparisonLimits limits{.length = searched_length, .proof_steps = 300'000};
    // A search that has not ended in its first round is too large for a campaign.
    const Comparison said = engine.compare(
        first, second, limits, [](std::size_t) -> std::optional<Word> { throw OutOfBudget(); });
    if (const auto mismatch = judge(said, sample.grammar, relative, budget)) return *mismatch;
  }
  return Agree{};
}

}  // namespace parsecheck
