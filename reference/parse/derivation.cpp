#include "reference/parse/parse.hpp"

#include <algorithm>

namespace parsecheck::reference {
namespace {

std::optional<std::size_t> outermost_nonterminal(const Grammar& grammar, const Word& form,
                                                 Side side) {
  for (std::size_t i = 0; i < form.size(); ++i) {
    const std::size_t at = side == Side::leftmost ? i : form.size() - 1 - i;
    if (!grammar.is_terminal(form[at])) return at;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Word> rewrite(const Grammar& grammar, Word form, RuleId rule, Side side) {
  const auto at = outermost_nonterminal(grammar, form, side);
  if (!at || form[*at] != grammar.rules[rule].lhs) return std::nullopt;
  const Word& rhs = grammar.rules[rule].rhs;
  form.insert(form.erase(form.begin() + static_cast<std::ptrdiff_t>(*at)), rhs.begin(), rhs.end());
  return form;
}

Derivations derivations(const Grammar& grammar, Side side, std::size_t max_steps, Budget& budget) {
  Derivations whole;
  std::map<Derivation, Word> forms = {{{}, {grammar.start}}};
  for (std::size_t step = 0; step < max_steps && !forms.empty(); ++step) {
    std::map<Derivation, Word> longer;
    for (const auto& [derivation, form] : forms) {
      for (const RuleId rule : grammar.rule_ids()) {
        budget.spend(2 + form.size() / 2);
        const std::optional<Word> next = rewrite(grammar, form, rule, side);
        if (!next) continue;
        budget.spend(20 + step + next->size());
        Derivation extended = derivation;
        extended.push_back(rule);
        (outermost_nonterminal(grammar, *next, side) ? longer : whole).emplace(extended, *next);
      }
    }
    forms = std::move(longer);
  }
  return whole;
}

// A leftmost derivation is the tree in preorder, and a rightmost one is its postorder backwards.
std::optional<Tree> tree_of(const Grammar& grammar, const Derivation& derivation, Side side) {
  if (side == Side::rightmost) {
    return tree_of_reductions(grammar, {derivation.rbegin(), derivation.rend()});
  }
  const Tree tree{derivation};
  return yield(grammar, tree) ? std::optional(tree) : std::nullopt;
}

}  // namespace parsecheck::reference
