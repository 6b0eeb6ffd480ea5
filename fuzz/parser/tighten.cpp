// Makes grammars on which a lookahead set that is too large causes a conflict. Take a state that
// reduces, a prefix γ that leads to it, and a token t on which it has no action. The new rule S → γ
// t makes the state shift t. A tool that wrongly reduces on t there now reports a conflict.

#include "fuzz/parser/parser.hpp"

#include <algorithm>
#include <set>

#include "oracle/parser/engine.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t max_filled = 5;

// An empty entry in a state that reduces.
struct Gap {
  Word prefix;  // symbols that lead to the state
  Word lookahead;
  bool is_likely;  // whether another state reduces to the same nonterminal on this lookahead
};

std::map<StateId, Word> shortest_prefixes(const LrTable& table) {
  std::map<StateId, Word> prefixes{{0, {}}};
  std::vector<StateId> queue{0};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const StateId state = queue[next];
    for (const auto& [symbol, target] : table.states[state].transitions) {
      const auto [entry, is_new] = prefixes.try_emplace(target, prefixes[state]);
      if (!is_new) continue;
      entry->second.push_back(symbol);
      queue.push_back(target);
    }
  }
  return prefixes;
}

std::vector<Gap> gaps_of(const Grammar& grammar, const LrTable& table) {
  std::map<StateId, std::set<Symbol>> reduced_in;
  std::map<Word, std::set<Symbol>> reduced_on;
  for (StateId state = 0; state < table.states.size(); ++state) {
    for (const auto& [lookahead, actions] : table.states[state].actions) {
      for (const RuleId rule : actions.reductions) {
        reduced_in[state].insert(grammar.rules[rule].lhs);
        reduced_on[lookahead].insert(grammar.rules[rule].lhs);
      }
    }
  }
  for (const Symbol terminal : grammar.terminals()) reduced_on.try_emplace({terminal});
  const std::map<StateId, Word> prefixes = shortest_prefixes(table);
  std::vector<Gap> gaps;
  for (const auto& [state, here] : reduced_in) {
    for (const auto& [lookahead, elsewhere] : reduced_on) {
      if (table.states[state].actions.contains(lookahead)) continue;
      const bool is_likely = std::ranges::find_first_of(here, elsewhere) != here.end();
      gaps.push_back({prefixes.at(state), lookahead, is_likely});
    }
  }
  return gaps;
}

// S → γ t shifts t after the prefix γ. S → γ E t with E → ε reduces on it.
Grammar filled(Grammar grammar, const Gap& gap, Random& random) {
  Rule rule{grammar.start, gap.prefix};
  if (!gap.lookahead.empty() && random.percent(25)) {
    rule.rhs.push_back(add_nonterminal(grammar));
    grammar.rules.push_back({rule.rhs.back()});
  }
  rule.rhs.insert(rule.rhs.end(), gap.lookahead.begin(), gap.lookahead.end());
  grammar.rules.insert(grammar.rules.begin(), std::move(rule));
  return grammar;
}

// Adds a new start symbol if the old one is used in a rule. Otherwise the rules that `filled` adds
// to it would appear in other states too.
Grammar with_unused_start(Grammar grammar) {
  const Symbol start = grammar.start;
  const auto uses_start = [&](const Rule& rule) { return std::ranges::count(rule.rhs, start) > 0; };
  if (std::ranges::none_of(grammar.rules, uses_start)) return grammar;
  grammar.start = add_nonterminal(grammar);
  grammar.rules.insert(grammar.rules.begin(), {grammar.start, {start}});
  return grammar;
}

}  // namespace

Grammar with_rival_rule(Grammar grammar, Random& random) {
  const Symbol last = grammar.terminal_count == 0 || random.percent(50)
                          ? add_terminal(grammar)
                          : random.below(grammar.terminal_count);
  const auto any_nonterminal = [&] { return random.pick(grammar.rules).lhs; };
  Rule rival = random.pick(grammar.rules);
  if (rival.rhs.size() > 1) rival.rhs.resize(random.between(1, rival.rhs.size() - 1));
  rival.rhs.push_back(random.percent(50) ? rival.lhs : any_nonterminal());
  if (random.percent(80)) rival.rhs.push_back(last);
  rival.lhs = random.percent(50) ? grammar.start : any_nonterminal();
  grammar.rules.push_back(std::move(rival));
  return reduced(grammar);
}

Grammar tightened(Grammar grammar, LrMethod method, const Niche& niche, Random& random) {
  if (Grammar wrapped = with_unused_start(grammar); niche(wrapped)) grammar = std::move(wrapped);
  std::vector<Gap> gaps =
      within(steps_to_classify, [&](Budget& budget) {
        return gaps_of(grammar, optimized_grammar_engine().lr_table(grammar, method, 1, budget));
      }).value_or(std::vector<Gap>{});
  random.shuffle(gaps);
  std::ranges::stable_partition(gaps, &Gap::is_likely);
  gaps.resize(std::min(gaps.size(), max_filled));
  for (const Gap& gap : gaps) {
    if (Grammar next = filled(grammar, gap, random); niche(next)) grammar = std::move(next);
  }
  return grammar;
}

}  // namespace parsecheck
