#pragma once

#include <limits>
#include <span>
#include <vector>

#include "model/grammar.hpp"
#include "optimized/rows.hpp"

namespace parsecheck::optimized {

// A rule with a dot, as one number. Items ascend by rule, and moving the dot adds 1.
using ItemId = std::uint32_t;

inline constexpr Symbol no_symbol = std::numeric_limits<Symbol>::max();

// A grammar's useful rules, in their original numbers, laid out for quick lookup. The grammar must
// outlive it.
class RuleIndex {
 public:
  // `productive` also keeps the rules that the start symbol does not reach.
  enum class Keep : std::uint8_t { useful, productive };

  explicit RuleIndex(const Grammar& grammar, Keep keep = Keep::useful);

  const Grammar& grammar() const { return *grammar_; }
  bool is_terminal(Symbol symbol) const { return grammar_->is_terminal(symbol); }
  bool empty_language() const { return rules_of(grammar_->start).empty(); }
  bool nullable(Symbol symbol) const { return nullable_[symbol]; }

  // The kept rules, ascending, without the added one. A terminal has none.
  std::span<const RuleId> rules() const { return rules_; }
  std::span<const RuleId> rules_of(Symbol symbol) const { return rules_by_lhs_[symbol]; }

  // The added rule S' → S, whose left side is `no_symbol`.
  RuleId start_rule() const { return grammar_->rule_count(); }
  ItemId start_item() const { return first_item(start_rule()); }
  ItemId accept_item() const { return start_item() + 1; }

  Symbol lhs(RuleId rule) const { return layout_[rule].lhs; }
  std::uint32_t length(RuleId rule) const { return layout_[rule].length; }
  ItemId first_item(RuleId rule) const { return layout_[rule].first_item; }
  ItemId last_item(RuleId rule) const { return first_item(rule) + length(rule); }

  // Counts the items of all rules, including those that are not kept.
  ItemId item_count() const { return items_.size(); }
  RuleId rule_of(ItemId item) const { return items_[item].rule; }
  std::uint32_t dot_of(ItemId item) const { return item - first_item(rule_of(item)); }
  // `no_symbol` for a finished item.
  Symbol after_dot(ItemId item) const { return items_[item].after_dot; }
  bool is_finished(ItemId item) const { return after_dot(item) == no_symbol; }
  bool expects_terminal(ItemId item) const { return is_terminal(after_dot(item)); }
  bool expects_nonterminal(ItemId item) const {
    return !is_finished(item) && !expects_terminal(item);
  }
  // Whether all the symbols after the dot derive ε.
  bool rest_nullable(ItemId item) const { return item >= layout_[rule_of(item)].nullable_from; }

 private:
  struct RuleLayout {
    Symbol lhs;
    std::uint32_t length;
    ItemId first_item;
    ItemId nullable_from;
  };
  struct ItemLayout {
    Symbol after_dot;
    RuleId rule;
  };

  void lay_out(Symbol left, std::span<const Symbol> right);

  const Grammar* grammar_;
  std::vector<bool> nullable_;
  std::vector<RuleId> rules_;
  Rows<RuleId> rules_by_lhs_;
  std::vector<RuleLayout> layout_;
  std::vector<ItemLayout> items_;
};

}  // namespace parsecheck::optimized
