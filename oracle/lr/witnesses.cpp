#include "oracle/lr/lr.hpp"

#include <fmt/core.h>

#include "formats/answers/grammar_text.hpp"
#include "formats/answers/table_text.hpp"
#include "oracle/parser/analysis.hpp"
#include "oracle/parser/classes.hpp"
#include "oracle/sets/sets.hpp"
#include "reference/ll/ll.hpp"
#include "reference/lr/lr.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t derived_prefix_length = 3;

Mismatch different_items(const Grammar& grammar, const Word& prefix, const std::set<Item>& expected,
                         const std::set<Item>& got) {
  const auto show = [&](const std::set<Item>& items) {
    std::string text = "after " + show_word(grammar, prefix) + ":";
    for (const Item item : items) text += " [" + show_item(grammar, item) + "]";
    return items.empty() ? text + " no item" : text;
  };
  return {show(expected), show(got)};
}

// On every short word, the item NFA must reach the items that rightmost derivations make valid.
Difference compare_with_derivations(const Grammar& grammar, Budget& budget) {
  const reference::CharacteristicAutomaton automaton(grammar);
  std::map<Word, std::set<Item>> read;
  if (auto start = automaton.start(budget); !start.empty()) read[{}] = std::move(start);
  for (const auto& [prefix, items] : read) {  // longer words come later in the map
    if (prefix.size() == derived_prefix_length) continue;
    for (auto& [symbol, next] : automaton.moves(items, budget)) {
      Word longer = prefix;
      longer.push_back(symbol);
      read[longer] = std::move(next);
    }
  }
  const auto derived = reference::viable_prefixes(grammar, derived_prefix_length, budget);
  const auto prefix = first_different_key(derived, read);
  if (!prefix) return std::nullopt;
  return different_items(grammar, *prefix, value_at(derived, *prefix), value_at(read, *prefix));
}

// On every word, the item NFA must reach the kernel items of the state that the table reaches.
Difference compare_with_table(const Grammar& grammar, const LrTable& table, Budget& budget) {
  struct Visit {
    Word prefix;
    std::set<Item> items;
    StateId state;
  };
  constexpr StateId nowhere = UINT32_MAX;
  const reference::CharacteristicAutomaton automaton(grammar);
  std::vector<Visit> visits{{{}, automaton.start(budget), 0}};
  std::set<StateId> seen;
  for (std::size_t next = 0; next < visits.size(); ++next) {
    const auto [prefix, items, state] = Visit(std::move(visits[next]));
    std::set<Item> expected = items;
    std::erase_if(expected,
                  [&](Item item) { return item.dot == 0 && item.rule != grammar.rule_count(); });
    std::set<Item> got;
    if (state < table.states.size())
      got.insert(table.states[state].kernel.begin(), table.states[state].kernel.end());
    if (expected != got) return different_items(grammar, prefix, expected, got);
    if (got.empty() || !seen.insert(state).second) continue;
    const auto& transitions = table.states[state].transitions;
    auto moves = automaton.moves(items, budget);
    for (const auto& [symbol, target] : transitions) moves.try_emplace(symbol);
    for (auto& [symbol, targets] : moves) {
      const StateId target = transitions.contains(symbol) ? transitions.at(symbol) : nowhere;
      visits.push_back({prefix, std::move(targets), target});
      visits.back().prefix.push_back(symbol);
    }
  }
  return std::nullopt;
}

std::optional<StateId> state_after(const LrTable& table, const Word& prefix) {
  StateId state = 0;
  for (const Symbol symbol : prefix) {
    if (!table.states[state].transitions.contains(symbol)) return std::nullopt;
    state = table.states[state].transitions.at(symbol);
  }
  return state;
}

// Whether `got` is a real conflict with a shortest prefix. The engines number their states
// differently, so its state is found by following the prefix.
bool is_nearest(const LrConflict& got, const std::vector<LrConflict>& real, const LrTable& table) {
  if (real.empty() || got.prefix.size() != real.front().prefix.size()) return false;
  const auto state = state_after(table, got.prefix);
  return std::ranges::any_of(real, [&](const LrConflict& conflict) {
    return conflict.state == state && conflict.lookahead == got.lookahead &&
           conflict.actions == got.actions && conflict.items == got.items;
  });
}

bool is_in(const LlConflict& got, const LlTable& table) {
  return got.rules.size() > 1 && std::ranges::any_of(table.rows, [&](const LlRow& row) {
           return row.nonterminal == got.nonterminal && row.context == got.context &&
                  value_at(row.predictions, got.lookahead) == got.rules;
         });
}

}  // namespace

Outcome viable_prefixes_agree(const GrammarCase& sample, const GrammarEngine& engine,
                              Budget& budget) {
  const Grammar& grammar = sample.grammar;
  if (auto difference = compare_with_derivations(grammar, budget)) return *difference;
  const LrTable table = engine.lr_table(grammar, LrMethod::lr0, 0, budget);
  return between_engines(compare_with_table(grammar, table, budget));
}

// Each case takes one method, since the reference's four tables together would slow a campaign.
Outcome lr_conflicts_are_real(const GrammarCase& sample, const ConflictEngine& engine,
                              Budget& budget) {
  Grammar plain = sample.grammar;
  plain.precedence.clear();
  std::size_t size = sample.k;
  for (const Rule& rule : plain.rules) size += 1 + rule.rhs.size();
  const auto method = static_cast<LrMethod>(size % 4);

  const LrTable table = reference::lr_table(plain, method, sample.k, budget);
  const std::vector<LrConflict> real = reference::lr_conflicts(plain, table, budget);
  const auto got = engine.lr_conflict(sample.grammar, method, sample.k, budget);
  if (got ? is_nearest(*got, real, table) : real.empty()) return Agree{};
  const auto show = [&](const LrConflict* conflict) {
    if (conflict == nullptr) return fmt::format("no {} conflict", show_class(method, sample.k));
    std::string text =
        show_class(method, sample.k) + " " + show_conflict(plain, *conflict, table.k);
    for (const Item item : conflict->items) text += " [" + show_item(plain, item) + "]";
    return text;
  };
  return Mismatch{show(real.empty() ? nullptr : real.data()), show(got ? &*got : nullptr)};
}

Outcome ll_conflicts_are_real(const GrammarCase& sample, const ConflictEngine& engine,
                              Budget& budget) {
  const Grammar& grammar = sample.grammar;
  for (const LlMethod method : {LlMethod::strong, LlMethod::full}) {
    const LlTable table = reference::ll_table(grammar, method, sample.k, budget);
    const auto real = reference::first_conflict(table);
    const auto got = engine.ll_conflict(grammar, method, sample.k, budget);
    if (got ? is_in(*got, table) : !real) continue;
    const std::string title = GrammarClass{.ll = method}.title(sample.k);
    const auto show = [&](const LlConflict* conflict) {
      if (conflict == nullptr) return fmt::format("no {} conflict", title);
      return fmt::format("{} before {}: {}", title, show_words(grammar, conflict->context),
                         show_conflict(grammar, *conflict));
    };
    return Mismatch{show(real ? &*real : nullptr), show(got ? &*got : nullptr)};
  }
  return Agree{};
}

Outcome inferred_classes_agree(const GrammarCase& sample, const GrammarEngine& engine,
                               Budget& budget) {
  // Building an automaton also decides its class, so half of the cases ask for one.
  const std::string automaton = sample.grammar.rule_count() % 2 == 0 ? "automata.lalr" : "classes";
  const Analysis analysis =
      analyze(sample.grammar, {sample.k, {"classes", automaton}, budget.left()}, engine);
  for (const ClassVerdict& verdict : analysis.classes) {
    if (!verdict.holds) throw OutOfBudget();
    const GrammarClass wanted = class_named(verdict.name).value_or(GrammarClass{});
    const bool holds = wanted.contains(sample.grammar, sample.k, engine, budget);
    if (auto difference = compare_verdicts(verdict.title, holds, *verdict.holds))
      return between_engines(difference);
  }
  return Agree{};
}

}  // namespace parsecheck
