#include "oracle/equivalence/equivalence.hpp"

#include <algorithm>
#include <set>

#include "formats/answers/grammar_text.hpp"
#include "oracle/parse/horizon.hpp"
#include "reference/parse/parse.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t longest_word = 6;
constexpr std::size_t most_trees = 16;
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

// How two grammars are compared.
struct Terms {
  std::string options;  // as a user would type them
  std::optional<std::size_t> only{};
  bool trees = false;
  Conflicts conflicts = Conflicts::both_ways;
};

// The definition that the engine is held to. What a grammar has of a word is the word itself, or
// else each of its trees. The two grammars have the same names, so a tree is given by its text.
class Holdings {
 public:
  Holdings(const Grammar& grammar, const Terms& terms, Budget& budget)
      : grammar_(grammar),
        trees_(terms.trees),
        parser_(terms.conflicts == Conflicts::as_yacc ? reference::yacc_parser(grammar, budget)
                                                      : reference::parser(grammar, budget)) {}

  // Nothing if there are too many trees to list.
  std::optional<std::set<std::string>> of(const Word& word, Budget& budget) const {
    const ParseResult result = parser_(word, trees_ ? most_trees : 0, budget);
    std::set<std::string> held;
    if (result.accept && !trees_) held.insert("the word");
    if (trees_ && result.count != std::to_string(result.trees.size())) return std::nullopt;
    for (const Tree& tree : result.trees) held.insert(show_tree(grammar_, tree));
    return held;
  }

 private:
  const Grammar& grammar_;
  bool trees_;
  WordParser parser_;
};

std::optional<Mismatch> judge(const Comparison& said, const Grammar& grammar,
                              const Relative& relative, const Terms& terms, Budget& budget) {
  const auto wrong = [&](const Word& word, const char* truth, const std::string& claim) {
    return Mismatch{"beside the grammar with " + relative.change + terms.options + ": " +
                        show_word(grammar, word) + truth,
                    claim};
  };
  const std::array sides{Holdings(grammar, terms, budget),
                         Holdings(relative.grammar, terms, budget)};
  const auto has_more = [&](std::size_t side, const Word& word, Budget& share) {
    if (terms.only == 1 - side) return std::optional(false);
    const auto ours = sides[side].of(word, share);
    const auto theirs = sides[1 - side].of(word, share);
    return ours && theirs ? std::optional(!std::ranges::includes(*theirs, *ours)) : std::nullopt;
  };
  if (said.word && has_more(said.accepted_by, *said.word, budget) == false) {
    return wrong(*said.word, " is no such witness", "different");
  }
  const bool by_rules = !terms.trees && terms.conflicts == Conflicts::both_ways &&
                        grammar.precedence.empty() && relative.grammar.precedence.empty();
  const auto list_differences = [&](std::size_t length, Budget& share) {
    const std::array words{reference::words_up_to(grammar, length, share),
                           reference::words_up_to(relative.grammar, length, share)};
    std::vector<Word> differences;
    for (const std::size_t side : {0, 1}) {
      std::ranges::copy_if(words[side], std::back_inserter(differences), [&](const Word& word) {
        return !(by_rules && words[1 - side].contains(word)) && has_more(side, word, share) == true;
      });
    }
    return differences;
  };
  const auto words = up_to_horizon(longest_word, listing_steps, list_differences, budget).second;
  if (words.empty()) return std::nullopt;
  const Word shortest = std::ranges::min(words, {}, &Word::size);
  if (said.because) return wrong(shortest, " is in just one", "equal, because " + *said.because);
  if (said.checked_up_to < shortest.size()) return std::nullopt;
  return wrong(shortest, " is in just one",
               "the same up to " + std::to_string(*said.checked_up_to));
}

Outcome compare_with(const Grammar& grammar, const std::vector<Relative>& relatives,
                     const Terms& terms, const ComparisonEngine& engine, Budget& budget) {
  Question question{terms.only};
  if (terms.trees) question.trees = {grammar.names, grammar.names};
  const Language first(grammar, {}, optimized_grammar_engine(), terms.conflicts);
  for (const Relative& relative : relatives) {
    const Language second(relative.grammar, {}, optimized_grammar_engine(), terms.conflicts);
    // A search that has not ended in its first round is too large for a campaign.
    const Comparison said = engine.compare(
        first, second, question, {.length = searched_length, .proof_steps = 300'000, .rounds = 1},
        [&](std::size_t) -> std::optional<Word> {
          if (!terms.trees) throw OutOfBudget();
          return std::nullopt;
        });
    if (const auto mismatch = judge(said, grammar, relative, terms, budget)) return *mismatch;
  }
  return Agree{};
}

}  // namespace

Outcome comparisons_hold(const GrammarCase& sample, const ComparisonEngine& engine,
                         Budget& budget) {
  return compare_with(sample.grammar, relatives_of(sample.grammar), {}, engine, budget);
}

// One case pays for one choice of options, which its size picks.
Outcome narrower_comparisons_hold(const GrammarCase& sample, const ComparisonEngine& engine,
                                  Budget& budget) {
  constexpr auto yacc = Conflicts::as_yacc;
  const std::array all{Terms{", with --only removed", 0},
                       Terms{", with --only added", 1},
                       Terms{", with --trees", {}, true},
                       Terms{", with --conflicts yacc", {}, false, yacc},
                       Terms{", with --trees --only added", 1, true},
                       Terms{", with --conflicts yacc --only removed", 0, false, yacc},
                       Terms{", with --conflicts yacc --trees", {}, true, yacc}};
  std::size_t size = 0;
  for (const Rule& rule : sample.grammar.rules) size += 1 + rule.rhs.size();
  return compare_with(sample.grammar, relatives_of(sample.grammar), all[size % all.size()], engine,
                      budget);
}

}  // namespace parsecheck
