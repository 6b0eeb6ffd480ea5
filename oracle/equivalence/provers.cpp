#include "oracle/equivalence/provers.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats/answers/grammar_text.hpp"
#include "oracle/parse/horizon.hpp"
#include "reference/lr/lr.hpp"
#include "reference/parse/parse.hpp"
#include "reference/sets/sets.hpp"

namespace parsecheck {
namespace {

constexpr std::uint64_t steps_per_prover = 100'000;
constexpr std::uint64_t steps_to_list = 100'000;
constexpr std::size_t longest_listed = 8;

// The useful rules without precedence, which is all that most provers are given.
Grammar bare_rules_of(const Grammar& grammar) {
  Grammar bare{grammar.names, grammar.terminal_count, grammar.start};
  for (const RuleId id : reference::useful_rules(grammar)) {
    bare.rules.push_back({grammar.rules[id].lhs, grammar.rules[id].rhs});
  }
  return bare;
}

// The first of the words that is in just one of the languages, and has no barred terminal.
std::optional<Word> telling_word(const GrammarPair& pair, const std::vector<Word>& words,
                                 Budget& budget, const Word& barred = {}) {
  const WordParser first = reference::parser(pair.first, budget);
  const WordParser second = reference::parser(pair.second, budget);
  for (const Word& word : words) {
    if (std::ranges::find_first_of(word, barred) != word.end()) continue;
    if (first(word, 0, budget).accept != second(word, 0, budget).accept) return word;
  }
  return std::nullopt;
}

// A short word or an input that is in just one of the languages.
std::optional<Word> difference_of(const GrammarPair& pair, Budget& budget,
                                  const Word& barred = {}) {
  const bool by_rules = pair.first.precedence.empty() && pair.second.precedence.empty();
  const auto list = [&](std::size_t length, Budget& share) {
    const WordSet first = reference::words_up_to(pair.first, length, share);
    const WordSet second = reference::words_up_to(pair.second, length, share);
    std::vector<Word> words;
    if (by_rules) {
      std::ranges::set_symmetric_difference(first, second, std::back_inserter(words));
    } else {
      std::ranges::set_union(first, second, std::back_inserter(words));
    }
    std::ranges::stable_sort(words, {}, &Word::size);
    return telling_word(pair, words, share, barred);
  };
  const auto word = up_to_horizon(longest_listed, steps_to_list, list, budget).second;
  return word ? word : telling_word(pair, pair.inputs, budget, barred);
}

std::string in_one_line(const Grammar& grammar) {
  std::vector<std::string> parts{"start " + grammar.names[grammar.start]};
  for (const auto& [associativity, terminals] : grammar.precedence) {
    constexpr std::array names{"%left ", "%right ", "%nonassoc ", "%precedence "};
    parts.push_back(names.at(static_cast<std::size_t>(associativity)) +
                    show_word(grammar, terminals));
  }
  for (const RuleId rule : grammar.rule_ids()) parts.push_back(show_rule(grammar, rule));
  return fmt::format("{{{}}}", fmt::join(parts, "; "));
}

Mismatch refutation(const GrammarPair& pair, const Word& word, const char* truth,
                    const std::string& claim) {
  return {fmt::format("{} {} of {} and {}", show_word(pair.first, word), truth,
                      in_one_line(pair.first), in_one_line(pair.second)),
          claim};
}

}  // namespace

Outcome equality_proofs_hold(const GrammarPair& pair, const EqualityProvers& provers,
                             Budget& budget) {
  const GrammarPair bare{bare_rules_of(pair.first), bare_rules_of(pair.second), pair.inputs};
  Outcome outcome = Agree{};
  const auto ask = [&](auto prover, const auto&... arguments) {
    const auto said =
        within(steps_per_prover, [&](Budget& share) { return prover(arguments..., share); });
    if (!said) outcome = Skip{"a prover is out of budget", true};
    return said.value_or(typename decltype(said)::value_type{});
  };
  constexpr auto equal = optimized::Relation::equal;
  const optimized::EquationsCompared equations =
      ask(provers.equations, bare.first, bare.second, equal);
  std::vector<std::string> proofs;
  if (ask(provers.same_rules, bare.first, bare.second)) proofs.emplace_back("the same rules");
  if (ask(provers.derivations, bare.first, bare.second, equal)) proofs.emplace_back("derivations");
  if (equations.holds) proofs.emplace_back("equations");

  if (proofs.size() < 3 && std::holds_alternative<Agree>(outcome) && !bare.first.rules.empty() &&
      bare.first.names == bare.second.names && bare.first.start == bare.second.start &&
      std::ranges::is_permutation(bare.first.rules, bare.second.rules)) {
    return Mismatch{
        "each prover shows that " + in_one_line(bare.first) + " equals " + in_one_line(bare.second),
        fmt::format("only these do: {}", fmt::join(proofs, ", "))};
  }
  if (equations.word && !telling_word(bare, {*equations.word}, budget)) {
    return refutation(bare, *equations.word, "is in both or neither", "in just one");
  }
  const auto word = !proofs.empty() || equations.word ? difference_of(bare, budget) : std::nullopt;
  if (word && !proofs.empty()) {
    return refutation(bare, *word, "is in just one", "equal, by " + proofs.front());
  }
  if (word && word->size() < equations.word.value_or(Word{}).size()) {
    return refutation(bare, *word, "is in just one", "the shortest such word is longer");
  }

  const LrTable first = reference::lr_table(pair.first, LrMethod::lalr, 1, budget);
  const LrTable second = reference::lr_table(pair.second, LrMethod::lalr, 1, budget);
  // A proof with no barred terminal holds for any, so one is barred only where that fails.
  for (const Word& barred : {Word{}, Word(std::min<Symbol>(pair.first.terminal_count, 1), 0)}) {
    const optimized::TableMatch match{.barred = barred};
    if (!ask(provers.tables, pair.first, first, pair.second, second, match)) continue;
    const std::optional<Word> by_tables = difference_of(pair, budget, barred);
    return by_tables ? refutation(pair, *by_tables, "is in just one", "equal, by tables") : outcome;
  }
  return outcome;
}

}  // namespace parsecheck
