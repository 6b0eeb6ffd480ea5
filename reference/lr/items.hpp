#pragma once

#include <map>
#include <span>
#include <vector>

#include "model/budget.hpp"
#include "model/lr_table.hpp"
#include "model/sets.hpp"

namespace parsecheck::reference {

// The LR(k) items [A → α·β, u], grouped by A → α·β.
using ItemSet = std::map<Item, WordSet>;

// The items of a reduced grammar with the added rule S' → S. The grammar must outlive this.
class Items {
 public:
  Items(const Grammar& grammar, std::size_t k, Budget& budget);

  std::size_t k() const { return k_; }

  // {[S' → ·S, ε]}
  ItemSet start() const;

  // The β of A → α·β.
  std::span<const Symbol> after_dot(Item item) const;

  // First_k(βL) for A → α·β.
  WordSet first_after_dot(Item item, const WordSet& lookaheads, Budget& budget) const;

  // The least superset with: [A → α·Bβ, u] and B → γ ⟹ [B → ·γ, v] for each v ∈ First_k(βu).
  ItemSet closure(const ItemSet& kernel, Budget& budget) const;

  // For each X, the kernel {[A → αX·β, u] | [A → α·Xβ, u] ∈ items}.
  std::map<Symbol, ItemSet> successors(ItemSet items) const;

 private:
  const Grammar& grammar_;
  std::size_t k_;
  std::vector<std::vector<RuleId>> rules_of_;
  std::map<Item, WordSet> first_after_dot_;
};

}  // namespace parsecheck::reference
