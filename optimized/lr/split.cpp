// Splits the states of the LR(0) automaton, so that LALR's lookaheads on the result give the table
// that Bison's lr.type asks for. A new state is an old one with a set for each kernel item: its
// canonical lookaheads, less the tokens that do not matter. For canonical LR(1), all matter. For
// IELR(1), a token matters only if it can flow on to an entry where one more reduction would change
// what the parser does. The table then acts like the canonical one, at about the size of LALR's.

#include <ranges>
#include <utility>

#include "optimized/lr/core_plan.hpp"
#include "optimized/lr/moves.hpp"

namespace parsecheck::optimized {
namespace {

class StateSplitter {
 public:
  explicit StateSplitter(LrBasis& basis)
      : basis_(basis),
        cores_(basis.cores),
        sets_(basis.words, basis.budget),
        planner_(basis, sets_) {}

  void split() {
    const bool keeps_all = basis_.rules.grammar().lr_type == LrType::canonical;
    BitSet mask;
    for (WordId word = 0; keeps_all && word <= basis_.rules.grammar().terminal_count; ++word) {
      mask.insert(word);
    }
    for (StateId core = 0; core < cores_.size(); ++core) {
      basis_.budget.spend(mask.cost() * cores_.kernel(core).size());
      formulas_.push_back(planner_.plan(core).formula_of_slot);
      matters_.emplace_back(cores_.kernel(core).size(), mask);
    }
    if (!keeps_all) {
      mark_contested_reductions();
      if (!has_grown_) return;
      while (std::exchange(has_grown_, false)) pass_marks_back();
    }
    make_states();
  }

 private:
  Interner::Key formula_of(StateId core, ItemId item) const {
    return planner_.formulas()[formulas_[core][cores_.item_slot(core, item)]];
  }

  // These lookaheads of the item matter, and so do those of the kernel that they may come from.
  void mark(StateId core, ItemId item, BitSet tokens) {
    basis_.budget.spend(tokens.cost());
    if (tokens.empty()) return;
    const Interner::Key formula = formula_of(core, item);
    (tokens & sets_[formula.front()]).for_each([&](WordId always) { tokens.erase(always); });
    for (std::size_t term = 2; term < formula.size(); term += 2) {
      basis_.budget.spend(2 * tokens.cost());
      BitSet& known = matters_[core][formula[term]];
      has_grown_ = has_grown_ || (tokens & known) != tokens;
      known |= tokens;
    }
  }

  // A reduction that merging has added leads nowhere. That does harm only if it ousts the move that
  // yacc would take without it: a shift by precedence, or a later reduction by its place.
  void mark_contested_reductions() {
    MoveFinder finder(basis_);
    const Precedence precedence(basis_);
    for (const auto walk = lalr_walk(basis_); walk->next();) {
      if (!cores_.is_inadequate(walk->core())) continue;
      const Moves before = finder.find(*walk);
      Moves after = before;
      precedence.resolve(after);
      BitSet contested = before.shifts;
      after.shifts.for_each([&](WordId word) { contested.erase(word); });
      for (const auto& [rule, lookaheads] : before.reductions | std::views::reverse) {
        mark(walk->core(), basis_.rules.last_item(rule), contested & lookaheads);
        lookaheads.for_each([&](WordId word) {
          if (!before.shifts.contains(word)) contested.insert(word);
        });
      }
    }
  }

  // Calls `visit` with the target of each transition, the shifts first.
  template <class Visit>
  void for_each_target(StateId core, const Visit& visit) const {
    for (const auto& transitions : {cores_.shifts(core), cores_.gotos(core)}) {
      for (const Transition& transition : transitions) visit(transition.target);
    }
  }

  void pass_marks_back() {
    for (StateId core = cores_.size(); core-- > 0;) {
      for_each_target(core, [&](StateId target) {
        for (std::size_t i = 0; const ItemId item : cores_.kernel(target)) {
          mark(core, item - 1, matters_[target][i++]);
        }
      });
    }
  }

  // `state` is a core and its sets.
  SetId lookaheads_in(const std::vector<std::uint32_t>& state, ItemId item, const BitSet& mask) {
    if (mask.empty()) return SetPool::empty_set;
    const Interner::Key formula = formula_of(state.front(), item);
    SetId set = formula.front();
    for (std::size_t term = 2; term < formula.size(); term += 2) {
      set = sets_.unite(set, state[1 + formula[term]]);
    }
    return sets_.intern(sets_[set] & mask);
  }

  void make_states() {
    Interner states;
    std::vector<std::uint32_t> key{0, sets_.intern(BitSet::of(empty_word) & matters_[0][0])};
    states.intern(key, basis_.budget);
    std::vector<StateId> origins;
    std::vector<StateId> targets;
    for (StateId id = 0; id < states.size(); ++id) {
      const std::vector<std::uint32_t> state(states[id].begin(), states[id].end());
      origins.push_back(state.front());
      for_each_target(state.front(), [&](StateId target) {
        key.assign(1, target);
        for (std::size_t i = 0; const ItemId item : cores_.kernel(target)) {
          key.push_back(lookaheads_in(state, item - 1, matters_[target][i++]));
        }
        targets.push_back(states.intern(key, basis_.budget).id);
      });
    }
    cores_.split(origins, targets);
  }

  LrBasis& basis_;
  Lr0Automaton& cores_;
  SetPool sets_;
  CorePlanner planner_;
  std::vector<std::vector<FormulaId>> formulas_;  // by core and slot
  std::vector<std::vector<BitSet>> matters_;      // by core and kernel item
  bool has_grown_ = false;
};

}  // namespace

void split_states(LrBasis& basis) { StateSplitter(basis).split(); }

}  // namespace parsecheck::optimized
