// LALR(k) lookaheads by DeRemer and Pennello's method, which needs only the LR(0) automaton. Let
// Follow(p, A) be what may follow A when the parser takes the goto on A from state p. For a rule A
// → αBβ, where α leads from state p to state q:
//   includes:  Follow(q, B) ⊇ First_k(β) ⊕_k Follow(p, A)
//   lookback:  the lookaheads of A → α·Bβ in q include Follow(p, A), and so for any other dot.
// The least solution is what merging the canonical states would give. In a reduced grammar,
// First_k(β) does the work of their `reads` relation.
//
// The "fan" of a goto on A lists the state to which the first symbol of each rule of A leads. Many
// gotos have the same fan, so we unite their sets and trace the rules only once for each fan.

#include "optimized/lr/state_walk.hpp"
#include "optimized/sets/lookahead_system.hpp"

namespace parsecheck::optimized {
namespace {

class LalrWalk final : public CoreWalk {
 public:
  explicit LalrWalk(LrBasis& basis)
      : CoreWalk(basis.cores),
        rules_(basis.rules),
        cores_(basis.cores),
        basis_(basis),
        slots_(cores_.first_slot(cores_.size())) {
    Relations relations{LookaheadSystem(basis.words, basis.budget)};
    relations.lookbacks.reserve(rules_.item_count());
    relations.targets.resize(rules_.grammar().symbol_count());
    for (StateId state = 0; state < cores_.size(); ++state) trace_gotos(state, relations);

    follow_ = relations.includes.solve(slots_ + relations.fans.size(),
                                       goto_node(0, rules_.grammar().start));
    lookbacks_ = Graph(slots_, relations.lookbacks);
  }

  BitSet lookaheads(ItemId item) override {
    const Node node = item_node(core(), item);
    if (cores_.is_closure_item(item)) return follow_[node];
    BitSet result;
    for (const Node origin : lookbacks_[node]) {
      basis_.budget.spend(follow_[origin].cost());
      result |= follow_[origin];
    }
    return result;
  }

 private:
  struct Relations {
    LookaheadSystem includes;
    std::vector<Graph::Entry> lookbacks{};
    Interner fans{};  // (A, the first target of each rule of A that is not empty)
    std::vector<std::uint32_t> fan{};
    std::vector<StateId> targets{};  // of the current state, by symbol
  };

  Node goto_node(StateId state, Symbol nonterminal) const {
    return cores_.first_slot(state) + cores_.goto_slot(state, nonterminal);
  }
  Node item_node(StateId state, ItemId item) const {
    return cores_.first_slot(state) + cores_.item_slot(state, item);
  }

  void trace_gotos(StateId state, Relations& relations) const {
    if (cores_.gotos(state).empty()) return;
    for (const auto& transitions : {cores_.shifts(state), cores_.gotos(state)}) {
      for (const auto& [symbol, target] : transitions) relations.targets[symbol] = target;
    }
    Node origin = cores_.first_slot(state) + cores_.kernel(state).size();
    for (const Transition& transition : cores_.gotos(state)) {
      trace_goto(state, transition.symbol, origin++, relations);
    }
  }

  void trace_goto(StateId state, Symbol nonterminal, Node origin, Relations& relations) const {
    relations.fan.assign(1, nonterminal);
    basis_.budget.spend(2 * rules_.rules_of(nonterminal).size());
    for (const RuleId rule : rules_.rules_of(nonterminal)) {
      const ItemId item = rules_.first_item(rule);
      if (rules_.is_finished(item)) continue;
      include(state, item, origin, relations);
      relations.fan.push_back(relations.targets[rules_.after_dot(item)]);
    }
    const auto [fan, is_new] = relations.fans.intern(relations.fan, basis_.budget);
    relations.includes.require(slots_ + fan, basis_.first[rules_.accept_item()], origin);
    if (!is_new) return;
    for (const RuleId rule : rules_.rules_of(nonterminal)) {
      if (rules_.length(rule) > 0) trace_rule(rule, slots_ + fan, relations);
    }
  }

  // Follows the rule through the automaton, starting after its first symbol.
  void trace_rule(RuleId rule, Node fan, Relations& relations) const {
    basis_.budget.spend(6 * std::uint64_t{rules_.length(rule)});
    StateId state = relations.targets[rules_.after_dot(rules_.first_item(rule))];
    for (ItemId item = rules_.first_item(rule) + 1;; ++item) {
      if (needs_lookaheads(item)) relations.lookbacks.emplace_back(item_node(state, item), fan);
      if (rules_.is_finished(item)) return;
      include(state, item, fan, relations);
      state = cores_.target(state, rules_.after_dot(item));
    }
  }

  void include(StateId state, ItemId item, Node origin, Relations& relations) const {
    if (rules_.expects_terminal(item)) return;
    relations.includes.require(goto_node(state, rules_.after_dot(item)), basis_.first[item + 1],
                               origin);
  }

  // For k ≥ 2 the lookahead of a shift can reach past the end of its rule, so shifts need them too.
  bool needs_lookaheads(ItemId item) const {
    return rules_.is_finished(item) || (basis_.words.k() > 1 && rules_.expects_terminal(item));
  }

  const RuleIndex& rules_;
  const Lr0Automaton& cores_;
  LrBasis& basis_;
  Node slots_;
  std::vector<BitSet> follow_;  // by the slot of a goto, and after all slots by fan
  Graph lookbacks_;             // from the slot of a kernel item to fans
};

}  // namespace

std::unique_ptr<StateWalk> lalr_walk(LrBasis& basis) { return std::make_unique<LalrWalk>(basis); }

}  // namespace parsecheck::optimized
