#pragma once

#include <optional>
#include <vector>

#include "optimized/lr/state_walk.hpp"
#include "optimized/sets/set_pool.hpp"

namespace parsecheck::optimized {

// The formula (C, P1, i1, P2, i2, ...) stands for C ∪ P1 ⊕_k L_i1 ∪ P2 ⊕_k L_i2 ∪ ..., where L_i is
// the lookahead set of kernel item i, and C and each P are SetIds.
using FormulaId = std::uint32_t;
// A list of formulas, or of cores.
using ListId = std::uint32_t;

// How lookaheads flow from the kernel to the successors, in every canonical state of one core.
struct CorePlan {
  // Transitions whose targets take their lookaheads from the same formulas, such as the hundreds
  // of keywords that may stand for a name.
  struct Bundle {
    ListId formulas;  // one for each kernel item of a target
    ListId targets;
    bool is_constant;   // the targets are the same from every state of the core
    bool is_predicted;  // only items of the closure move
  };

  std::vector<FormulaId> formula_of_slot;
  std::vector<Bundle> bundles;
  // Two states that agree in these have the same targets in their predicted bundles.
  ListId predicted_targets = 0;
  std::vector<std::pair<Symbol, FormulaId>> seeds;  // (B, First_k(β) ⊕_k L) for each A → α·Bβ
};

class CorePlanner {
 public:
  CorePlanner(LrBasis& basis, SetPool& sets);

  CorePlan plan(StateId core);
  // All cores share these numberings.
  const Interner& formulas() const { return formulas_; }
  const Interner& lists() const { return lists_; }

 private:
  // B is a left corner of A if A's closure predicts it. `between` is First_k of what stands
  // between the end of B and the end of A.
  struct Corner {
    Symbol nonterminal;
    SetId between;
  };

  // A set's words of k terminals, and its shorter ones.
  struct Split {
    SetId full;
    SetId partial;
  };

  const std::vector<Corner>& corners_of(Symbol nonterminal);
  Split split(SetId set);
  void add_formulas(CorePlan& plan, StateId core);
  void add_term(std::vector<std::uint32_t>& formula, SetId prefixes, std::uint32_t kernel_item);
  void add_bundles(CorePlan& plan, StateId core);

  LrBasis& basis_;
  SetPool& sets_;
  std::vector<std::vector<Corner>> corners_;  // by nonterminal, filled on demand
  std::vector<std::optional<Split>> splits_;  // by set, filled on demand
  Interner formulas_;
  Interner lists_;
  // Kept from core to core, to spare their allocation.
  std::vector<std::vector<std::uint32_t>> drafts_;  // formulas, by slot
  std::vector<std::uint32_t> list_;
};

}  // namespace parsecheck::optimized
