#include "oracle/lr/lr.hpp"

#include <fmt/core.h>

#include "formats/answers/grammar_text.hpp"
#include "oracle/parser/isomorphism.hpp"
#include "oracle/sets/sets.hpp"
#include "reference/lr/lr.hpp"

namespace parsecheck {
namespace {

std::string show_kernel(const Grammar& grammar, const LrState& state) {
  std::string text = "the kernel is";
  for (const Item item : state.kernel) text += fmt::format(" [{}]", show_item(grammar, item));
  return state.kernel.empty() ? text + " empty" : text;
}

std::string show_transitions(const Grammar& grammar, const LrState& state) {
  WordSet symbols;
  for (const auto& [symbol, target] : state.transitions) symbols.insert({symbol});
  return "the transitions are on " + show_words(grammar, symbols);
}

std::string show_actions(const Grammar& grammar, const LrState& state, const Word& lookahead) {
  const LrActions actions = value_at(state.actions, lookahead);
  std::string moves;
  const auto add = [&](const std::string& move) { moves += (moves.empty() ? "" : " or ") + move; };
  if (actions.forbidden) add("error by %nonassoc");
  if (actions.shift) add("shift");
  if (actions.accept) add("accept");
  for (const RuleId rule : actions.reductions) {
    add(fmt::format("reduce {} (rule {})", show_rule(grammar, rule), rule));
  }
  if (moves.empty()) add(state.actions.contains(lookahead) ? "an empty entry" : "error");
  return fmt::format("on {}: {}", show_word(grammar, lookahead), moves);
}

// The one move that yacc keeps.
LrActions best_of(const LrActions& actions) {
  if (actions.forbidden) return {.forbidden = true};
  if (actions.shift || actions.accept || actions.reductions.empty())
    return {actions.shift, actions.accept};
  return {.reductions = {actions.reductions.front()}};
}

Difference compare_states(const Grammar& grammar, const LrState& expected, const LrState& got) {
  if (expected.kernel != got.kernel) {
    return Mismatch{show_kernel(grammar, expected), show_kernel(grammar, got)};
  }
  const auto same_symbol = [](const auto& one, const auto& other) {
    return one.first == other.first;
  };
  if (!std::ranges::equal(expected.transitions, got.transitions, same_symbol)) {
    return Mismatch{show_transitions(grammar, expected), show_transitions(grammar, got)};
  }
  if (const auto lookahead = first_different_key(expected.actions, got.actions)) {
    return Mismatch{show_actions(grammar, expected, *lookahead),
                    show_actions(grammar, got, *lookahead)};
  }
  return std::nullopt;
}

std::string show_summary(const LrSummary& summary) {
  return fmt::format("{} states, {} shift/reduce, {} reduce/reduce, {} resolved", summary.states,
                     summary.shift_reduce, summary.reduce_reduce, summary.resolved);
}

Difference compare_lr_summaries(const LrSummary& expected, const LrSummary& got) {
  if (expected == got) return std::nullopt;
  return Mismatch{
      .expected = show_summary(expected), .got = show_summary(got), .kind = Defect::wrong_table};
}

Difference compare_method(const GrammarCase& sample, LrMethod method, const GrammarEngine& engine,
                          Budget& budget) {
  const auto& [grammar, inputs, k] = sample;
  const LrTable expected = reference::lr_table(grammar, method, k, budget);
  const LrTable got = engine.lr_table(grammar, method, k, budget);
  if (auto tables = compare_lr_tables(grammar, expected, got)) return tables;
  if (auto summaries = compare_lr_summaries(expected.summary, got.summary)) return summaries;

  const LrSummary summary = engine.lr_summary(grammar, method, k, budget);
  if (auto summaries = compare_lr_summaries(expected.summary, summary)) return summaries;

  // Whatever precedence settled was a conflict without it.
  const bool is_member = !expected.summary.has_conflicts() && expected.summary.resolved == 0;
  return compare_verdicts(show_class(method, k), is_member,
                          engine.is_lr(grammar, method, k, budget));
}

}  // namespace

Difference compare_lr_tables(const Grammar& grammar, const LrTable& expected, const LrTable& got) {
  if (auto lookahead = compare_lookahead_lengths(expected.k, got.k)) return lookahead;
  const auto compare_nodes = [&](std::size_t expected_state, std::size_t got_state) {
    return compare_states(grammar, expected.states[expected_state], got.states[got_state]);
  };
  const auto steps = [&](std::size_t expected_state, std::size_t got_state) {
    std::vector<Step> found;
    for (const auto& [symbol, target] : expected.states[expected_state].transitions) {
      found.push_back(
          {show_symbol(grammar, symbol), target, got.states[got_state].transitions.at(symbol)});
    }
    return found;
  };
  return compare_up_to_numbering(
      {"state", expected.states.size(), got.states.size(), compare_nodes, steps});
}

Outcome lr0_agrees(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget) {
  return between_engines(compare_method(sample, LrMethod::lr0, engine, budget));
}

Outcome slr_agrees(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget) {
  return between_engines(compare_method(sample, LrMethod::slr, engine, budget));
}

Outcome lalr_agrees(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget) {
  return between_engines(compare_method(sample, LrMethod::lalr, engine, budget));
}

Outcome canonical_lr_agrees(const GrammarCase& sample, const GrammarEngine& engine,
                            Budget& budget) {
  return between_engines(compare_method(sample, LrMethod::lr, engine, budget));
}

Outcome split_tables_act_canonically(const GrammarCase& sample, const GrammarEngine& engine,
                                     Budget& budget) {
  Grammar grammar = sample.grammar;
  const LrTable canonical = reference::lr_table(grammar, LrMethod::lr, 1, budget);
  if (canonical.states.empty()) return Agree{};
  for (const LrType type : {LrType::ielr, LrType::canonical}) {
    grammar.lr_type = type;
    const LrTable split = engine.lr_table(grammar, LrMethod::lalr, 1, budget);
    std::set<std::pair<StateId, StateId>> seen;
    for (std::vector<std::pair<StateId, StateId>> open{{0, 0}}; !open.empty();) {
      const auto pair = open.back();
      open.pop_back();
      if (!seen.insert(pair).second) continue;
      const LrState& right = canonical.states[pair.first];
      const LrState& got = split.states.at(pair.second);
      for (const auto& [lookahead, actions] : right.actions) {
        budget.spend(10);
        const LrActions theirs = value_at(got.actions, lookahead);
        if (theirs == actions || (type == LrType::ielr && best_of(theirs) == best_of(actions)))
          continue;
        return Mismatch{
            show_kernel(grammar, right) + "; " + show_actions(grammar, right, lookahead),
            show_actions(grammar, got, lookahead) + ", in " + grammar.table_name()};
      }
      for (const auto& [symbol, target] : right.transitions) {
        open.emplace_back(target, got.transitions.at(symbol));
      }
    }
  }
  return Agree{};
}

}  // namespace parsecheck
