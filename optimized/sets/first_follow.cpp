// First_k and Follow_k, as least solutions of set inclusions. The textbook repeats all rules until
// nothing changes. Here the strongly connected components of the dependencies are solved in order,
// so most sets are computed once. ⊕_k is concatenation, cut to k terminals.

#include <queue>

#include "optimized/sets/lookahead_system.hpp"
#include "optimized/sets/sets.hpp"
#include "optimized/sets/union_solver.hpp"

namespace parsecheck::optimized {
namespace {

// For k ≤ 1, First(A) includes First(X) ∖ {ε} for each A → αXβ with α ⇒* ε.
void close_short_first(std::vector<BitSet>& first, const RuleIndex& rules, Budget& budget) {
  std::vector<Graph::Entry> includes;
  includes.reserve(rules.item_count());
  for (const RuleId rule : rules.rules()) {
    for (const Symbol symbol : rules.grammar().rules[rule].rhs) {
      includes.emplace_back(rules.lhs(rule), symbol);
      if (!rules.nullable(symbol)) break;
    }
  }
  UnionSolver(Graph(first.size(), includes), budget).close(first, budget);
  for (const Symbol symbol : rules.grammar().nonterminals()) {
    if (rules.nullable(symbol)) first[symbol].insert(empty_word);
  }
}

BitSet first_of_form(const Word& form, const std::vector<BitSet>& first, KWords& words) {
  BitSet prefixes = BitSet::of(empty_word);
  for (const Symbol symbol : form) prefixes = words.concatenate(prefixes, first[symbol]);
  return prefixes;
}

// For k > 1, a rule concatenates sets that are still unknown, so each component needs iteration.
// Components are finished one at a time, those that others depend on first, and a rule is evaluated
// again only when one of its symbols has grown.
void close_long_first(std::vector<BitSet>& first, const RuleIndex& rules, KWords& words,
                      Budget& budget) {
  std::vector<Graph::Entry> needs;
  std::vector<Rows<RuleId>::Entry> uses;
  for (const RuleId rule : rules.rules()) {
    for (const Symbol symbol : rules.grammar().rules[rule].rhs) {
      needs.emplace_back(rules.lhs(rule), symbol);
      uses.emplace_back(symbol, rule);
    }
  }
  const Components components = strongly_connected_components(Graph(first.size(), needs), budget);
  const Rows<RuleId> users(first.size(), uses);

  std::queue<RuleId> pending;
  std::vector<bool> is_pending(rules.grammar().rule_count());
  const auto schedule = [&](RuleId rule) {
    if (!is_pending[rule]) pending.push(rule);
    is_pending[rule] = true;
  };
  for (std::uint32_t component = 0; component < components.members.size(); ++component) {
    for (const Symbol member : components.members[component]) {
      std::ranges::for_each(rules.rules_of(member), schedule);
    }
    for (; !pending.empty(); pending.pop()) {
      const Rule& rule = rules.grammar().rules[pending.front()];
      is_pending[pending.front()] = false;
      BitSet grown = first_of_form(rule.rhs, first, words);
      grown |= first[rule.lhs];
      budget.spend(grown.cost());
      if (grown == first[rule.lhs]) continue;
      first[rule.lhs] = std::move(grown);
      budget.spend(users[rule.lhs].size());
      for (const RuleId user : users[rule.lhs]) {
        if (components.of_node[rules.lhs(user)] == component) schedule(user);
      }
    }
  }
}

std::vector<BitSet> first_of_symbols(const RuleIndex& rules, KWords& words, Budget& budget) {
  const Grammar& grammar = rules.grammar();
  budget.spend(4 * (std::uint64_t{grammar.symbol_count()} + rules.item_count()));
  std::vector<BitSet> first(grammar.symbol_count());
  for (const Symbol terminal : grammar.terminals()) {
    first[terminal].insert(words.of_terminal(terminal));
    budget.spend(first[terminal].cost());
  }
  if (words.k() <= 1) {
    close_short_first(first, rules, budget);
  } else {
    close_long_first(first, rules, words, budget);
  }
  return first;
}

WordSets spell_kept(const std::vector<BitSet>& sets, const RuleIndex& rules, const KWords& words) {
  WordSets spelled(sets.size());
  for (const Symbol symbol : rules.grammar().nonterminals()) {
    if (!rules.rules_of(symbol).empty()) spelled[symbol] = words.spell(sets[symbol]);
  }
  return spelled;
}

}  // namespace

std::vector<BitSet> first_of_items(const RuleIndex& rules, KWords& words, Budget& budget) {
  const std::vector<BitSet> symbol_first = first_of_symbols(rules, words, budget);
  std::vector<BitSet> first(rules.item_count());
  const auto fill = [&](RuleId rule) {
    first[rules.last_item(rule)].insert(empty_word);
    for (ItemId item = rules.last_item(rule); item-- > rules.first_item(rule);) {
      first[item] = words.concatenate(symbol_first[rules.after_dot(item)], first[item + 1]);
    }
  };
  std::ranges::for_each(rules.rules(), fill);
  fill(rules.start_rule());
  return first;
}

// Follow_k(B) ⊇ First_k(β) ⊕_k Follow_k(A) for each A → αBβ.
std::vector<BitSet> follow_of_symbols(const RuleIndex& rules, const std::vector<BitSet>& item_first,
                                      KWords& words, Budget& budget) {
  LookaheadSystem system(words, budget);
  for (const RuleId rule : rules.rules()) {
    for (ItemId item = rules.first_item(rule); !rules.is_finished(item); ++item) {
      if (rules.expects_terminal(item)) continue;
      system.require(rules.after_dot(item), item_first[item + 1], rules.lhs(rule));
    }
  }
  return system.solve(rules.grammar().symbol_count(), rules.grammar().start);
}

WordSets first_sets(const Grammar& grammar, std::size_t k, Budget& budget) {
  const RuleIndex rules(grammar, RuleIndex::Keep::productive);
  KWords words(grammar.terminal_count, k, budget);
  return spell_kept(first_of_symbols(rules, words, budget), rules, words);
}

WordSets follow_sets(const Grammar& grammar, std::size_t k, Budget& budget) {
  const RuleIndex rules(grammar);
  KWords words(grammar.terminal_count, k, budget);
  const std::vector<BitSet> item_first = first_of_items(rules, words, budget);
  return spell_kept(follow_of_symbols(rules, item_first, words, budget), rules, words);
}

}  // namespace parsecheck::optimized
