// Knuth's canonical LR(k) automaton. A state is an LR(0) state, its core, with a lookahead set for
// each kernel item. There can be millions, but all states of one core pass lookaheads on in the
// same way. So that flow is worked out once for each core (see core_plan.hpp), and a state is
// stored as just its core and the numbers of its sets. No closure is computed for a state.

#include "optimized/lr/core_plan.hpp"

namespace parsecheck::optimized {
namespace {

class CanonicalWalk final : public StateWalk {
 public:
  explicit CanonicalWalk(LrBasis& basis)
      : cores_(basis.cores),
        budget_(basis.budget),
        sets_(basis.words, basis.budget),
        planner_(basis, sets_),
        plans_(cores_.size()),
        key_{0, SetPool::just_empty_word} {
    states_.intern(key_, budget_);
  }

  bool next() override {
    if (visited_ == states_.size()) return false;
    const Interner::Key state = states_[visited_++];
    core_ = state.front();
    kernel_sets_.assign(state.begin() + 1, state.end());
    const bool is_new_core = !plans_[core_];
    if (is_new_core) {
      plans_[core_] = planner_.plan(core_);
      values_.resize(planner_.formulas().size());
    }
    const bool predicts_anew = !plan().seeds.empty() && is_new_prediction();
    budget_.spend(4 + plan().bundles.size() / 2);
    for (const CorePlan::Bundle& bundle : plan().bundles) {
      if (bundle.is_predicted && !predicts_anew) continue;
      if (is_new_core || !bundle.is_constant) add_targets(bundle);
    }
    return true;
  }

  StateId core() const override { return core_; }

  BitSet lookaheads(ItemId item) override { return sets_[set_of(item)]; }

  StateId target(const Transition& transition) override {
    key_ = {transition.target};
    for (const ItemId item : cores_.kernel(transition.target)) key_.push_back(set_of(item - 1));
    return states_.intern(key_, budget_).id;
  }

 private:
  struct Value {
    StateId visit = 0;  // the value of `visited_` when `set` was computed
    SetId set = 0;
  };

  const CorePlan& plan() const { return *plans_[core_]; }

  SetId set_of(ItemId item) {
    return value_of(plan().formula_of_slot[cores_.item_slot(core_, item)]);
  }

  SetId value_of(FormulaId id) {
    if (values_[id].visit != visited_) values_[id] = {visited_, evaluate(planner_.formulas()[id])};
    return values_[id].set;
  }

  SetId evaluate(Interner::Key formula) {
    budget_.spend(formula.size());
    SetId set = formula.front();
    for (std::size_t term = 1; term < formula.size(); term += 2) {
      set = sets_.unite(set, sets_.concatenate(formula[term], kernel_sets_[formula[term + 1]]));
    }
    return set;
  }

  // Many states predict the same items with the same lookaheads, such as those after each operator
  // of an expression. Only the first of them needs to add the targets of these items.
  bool is_new_prediction() {
    key_.assign(1, plan().predicted_targets);
    for (const auto& [nonterminal, formula] : plan().seeds) {
      key_.push_back(nonterminal);
      key_.push_back(value_of(formula));
    }
    return predictions_.intern(key_, budget_).is_new;
  }

  void add_targets(const CorePlan::Bundle& bundle) {
    const auto targets = planner_.lists()[bundle.targets];
    key_.assign(1, bundle.targets);
    for (const FormulaId id : planner_.lists()[bundle.formulas]) key_.push_back(value_of(id));
    if (targets.size() > 1 && !added_bundles_.intern(key_, budget_).is_new) return;
    for (const StateId target_core : targets) {
      key_.front() = target_core;
      states_.intern(key_, budget_);
    }
  }

  const Lr0Automaton& cores_;
  Budget& budget_;
  SetPool sets_;
  CorePlanner planner_;
  std::vector<std::optional<CorePlan>> plans_;  // by core, made on demand
  Interner states_;                             // (core, set, set, ...)
  Interner added_bundles_;                      // (list of cores, set, set, ...)
  Interner predictions_;                        // (list of cores, nonterminal, set, ...)
  StateId visited_ = 0;
  StateId core_ = 0;
  std::vector<SetId> kernel_sets_;
  std::vector<Value> values_;  // by formula
  std::vector<std::uint32_t> key_;
};

}  // namespace

std::unique_ptr<StateWalk> canonical_walk(LrBasis& basis) {
  return std::make_unique<CanonicalWalk>(basis);
}

}  // namespace parsecheck::optimized
