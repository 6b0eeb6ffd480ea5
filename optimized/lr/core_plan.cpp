// Works out, once for each LR(0) state, how the lookaheads of its items follow from those of its
// kernel. Closure only prefixes and unites sets, and ⊕_k distributes over union. So the lookaheads
// of every item are a fixed formula in the kernel's sets, whatever those are.

#include "optimized/lr/core_plan.hpp"

#include <array>

#include "optimized/sets/lookahead_system.hpp"

namespace parsecheck::optimized {

CorePlanner::CorePlanner(LrBasis& basis, SetPool& sets)
    : basis_(basis), sets_(sets), corners_(basis.rules.grammar().symbol_count()) {}

CorePlan CorePlanner::plan(StateId core) {
  basis_.budget.spend(256 + 8 * std::uint64_t{basis_.cores.slot_count(core)});
  CorePlan result;
  add_formulas(result, core);
  add_bundles(result, core);
  return result;
}

// between(C) ⊇ First_k(β) ⊕_k between(B) for each corner B and each B → Cβ.
const std::vector<CorePlanner::Corner>& CorePlanner::corners_of(Symbol nonterminal) {
  std::vector<Corner>& corners = corners_[nonterminal];
  if (!corners.empty()) return corners;
  const RuleIndex& rules = basis_.rules;
  Interner found;
  const auto node_of = [&](Symbol symbol) {
    return found.intern(std::array{symbol}, basis_.budget).id;
  };
  const Node root = node_of(nonterminal);
  LookaheadSystem system(basis_.words, basis_.budget);
  for (Node node = root; node < found.size(); ++node) {
    for (const RuleId rule : rules.rules_of(found[node].front())) {
      basis_.budget.spend();
      const ItemId item = rules.first_item(rule);
      if (!rules.expects_nonterminal(item)) continue;
      system.require(node_of(rules.after_dot(item)), basis_.first[item + 1], node);
    }
  }
  for (const BitSet& between : system.solve(found.size(), root)) {
    corners.push_back({found[corners.size()].front(), sets_.intern(between)});
  }
  return corners;
}

CorePlanner::Split CorePlanner::split(SetId set) {
  if (set >= splits_.size()) splits_.resize(set + 1);
  if (splits_[set]) return *splits_[set];
  basis_.budget.spend(sets_[set].size());
  BitSet full;
  BitSet partial;
  sets_[set].for_each([&](WordId word) {
    (basis_.words.length(word) == basis_.words.k() ? full : partial).insert(word);
  });
  return splits_[set].emplace(Split{sets_.intern(full), sets_.intern(partial)});
}

void CorePlanner::add_formulas(CorePlan& plan, StateId core) {
  const auto kernel = basis_.cores.kernel(core);
  const std::size_t slots = basis_.cores.slot_count(core);
  if (drafts_.size() < slots) drafts_.resize(slots);
  for (std::size_t slot = 0; slot < slots; ++slot) drafts_[slot].assign(1, SetPool::empty_set);
  for (std::uint32_t i = 0; i < kernel.size(); ++i) {
    add_term(drafts_[i], SetPool::just_empty_word, i);
    if (!basis_.rules.expects_nonterminal(kernel[i])) continue;
    const Symbol awaited = basis_.rules.after_dot(kernel[i]);
    const SetId rest = sets_.intern(basis_.first[kernel[i] + 1]);
    list_.assign(1, SetPool::empty_set);
    add_term(list_, rest, i);
    plan.seeds.emplace_back(awaited, formulas_.intern(list_, basis_.budget).id);
    for (const Corner& corner : corners_of(awaited)) {
      add_term(drafts_[basis_.cores.goto_slot(core, corner.nonterminal)],
               sets_.concatenate(corner.between, rest), i);
    }
  }
  plan.formula_of_slot.reserve(slots);
  for (const auto& formula : std::span(drafts_).first(slots)) {
    plan.formula_of_slot.push_back(formulas_.intern(formula, basis_.budget).id);
  }
}

// A prefix of k terminals fills the lookahead by itself, so it goes into the formula's constant.
void CorePlanner::add_term(std::vector<std::uint32_t>& formula, SetId prefixes,
                           std::uint32_t kernel_item) {
  basis_.budget.spend(4);
  const auto [full, partial] = split(prefixes);
  if (full != SetPool::empty_set) formula.front() = sets_.unite(formula.front(), full);
  if (partial != SetPool::empty_set) formula.insert(formula.end(), {partial, kernel_item});
}

void CorePlanner::add_bundles(CorePlan& plan, StateId core) {
  const Lr0Automaton& cores = basis_.cores;
  if (cores.shifts(core).empty() && cores.gotos(core).empty()) return;
  const auto is_constant = [&](FormulaId id) { return formulas_[id].size() == 1; };
  Interner kinds;  // (formula, formula, ..., is_predicted)
  std::vector<Rows<StateId>::Entry> bundled;
  std::vector<StateId> predicted;
  bundled.reserve(cores.shifts(core).size() + cores.gotos(core).size());
  for (const auto& transitions : {cores.shifts(core), cores.gotos(core)}) {
    for (const Transition& transition : transitions) {
      list_.clear();
      bool is_predicted = true;
      for (const ItemId item : cores.kernel(transition.target)) {
        list_.push_back(plan.formula_of_slot[cores.item_slot(core, item - 1)]);
        is_predicted &= cores.is_closure_item(item - 1);
      }
      list_.push_back(is_predicted ? 1 : 0);
      bundled.emplace_back(kinds.intern(list_, basis_.budget).id, transition.target);
      if (is_predicted) predicted.push_back(transition.target);
    }
  }
  plan.predicted_targets = lists_.intern(predicted, basis_.budget).id;
  const Rows<StateId> targets(kinds.size(), bundled);
  plan.bundles.reserve(kinds.size());
  for (std::uint32_t kind = 0; kind < kinds.size(); ++kind) {
    const auto formulas = kinds[kind].first(kinds[kind].size() - 1);
    plan.bundles.push_back({lists_.intern(formulas, basis_.budget).id,
                            lists_.intern(targets[kind], basis_.budget).id,
                            std::ranges::all_of(formulas, is_constant), kinds[kind].back() == 1});
  }
}

}  // namespace parsecheck::optimized
