// Counts and lists the parse trees in a finished chart. A tree of a fact is a rule with a tree for
// each child, so the number of trees is a sum of products. It is infinite if a fact depends on
// itself.

#include "reference/parse/chart.hpp"

#include <gmpxx.h>

#include <optional>

namespace parsecheck::reference {
namespace {

// One way to derive a fact: a rule, and a fact for each nonterminal on its right side.
struct Split {
  RuleId rule;
  std::vector<Fact> children;
};

// The facts that are nodes of some tree of the root, with all their splits.
using Forest = std::map<Fact, std::vector<Split>>;

Forest forest_of(const Grammar& grammar, const Chart& chart, const Fact& root, Budget& budget) {
  Forest forest = {{root, {}}};
  for (std::vector<Fact> pending = {root}; !pending.empty();) {
    const Fact fact = pending.back();
    pending.pop_back();
    for (const auto& [rule, end] : chart.reasons(fact)) {
      for (auto& children : chart.chains(fact.from, grammar.rules[rule].rhs, end, budget)) {
        std::erase_if(children,
                      [&](const Fact& child) { return grammar.is_terminal(child.symbol); });
        for (const Fact& child : children) {
          if (forest.try_emplace(child).second) pending.push_back(child);
        }
        forest.at(fact).push_back({rule, std::move(children)});
      }
    }
  }
  return forest;
}

using Counts = std::map<Fact, mpz_class>;

// Σ over the splits of Π over the children, if all the children are counted.
std::optional<mpz_class> count_of(const std::vector<Split>& splits, const Counts& counts,
                                  Budget& budget) {
  mpz_class sum = 0;
  for (const Split& split : splits) {
    mpz_class product = 1;
    for (const Fact& child : split.children) {
      budget.spend(8 + mpz_size(product.get_mpz_t()));
      const auto count = counts.find(child);
      if (count == counts.end()) return std::nullopt;
      product *= count->second;
    }
    sum += product;
  }
  return sum;
}

// Counts a fact once all its children are counted. A fact that never gets its turn lies on or above
// a cycle, so it has infinitely many trees, and the result is empty.
std::optional<mpz_class> count_trees(const Forest& forest, const Fact& root, Budget& budget) {
  Counts counts;
  for (bool grew = true; grew;) {
    grew = false;
    for (const auto& [fact, splits] : forest) {
      budget.spend(4);
      if (counts.contains(fact)) continue;
      if (const auto count = count_of(splits, counts, budget)) {
        counts.emplace(fact, *count);
        grew = true;
      }
    }
  }
  if (!counts.contains(root)) return std::nullopt;
  return counts.at(root);
}

bool same_span(const Fact& one, const Fact& other) {
  return one.from.position == other.from.position && one.to.position == other.to.position;
}

// Trees(fact) = ⋃ over its splits of {rule} · Trees(child 1) · … · Trees(child n), cut to `limit`.
struct TreeLister {
  const Forest& forest;
  std::size_t limit;
  bool without_repeats;
  Budget& budget;
  std::map<std::pair<Fact, std::set<Symbol>>, std::vector<Tree>> known{};

  // `above` holds the symbols of the ancestors with the same span.
  const std::vector<Tree>& trees(const Fact& fact, std::set<Symbol> above, std::size_t depth) {
    if (depth > max_listed_depth) throw OutOfBudget();
    budget.spend(steps_per_fact + 5 * above.size());
    const auto [entry, is_new] = known.try_emplace({fact, above});
    std::vector<Tree>& found = entry->second;
    if (!is_new || above.contains(fact.symbol)) return found;

    if (without_repeats) above.insert(fact.symbol);
    for (const Split& split : forest.at(fact)) {
      if (found.size() == limit) break;
      std::vector<Tree> partial = {Tree{{split.rule}}};
      for (const Fact& child : split.children) {
        const auto& subtrees =
            trees(child, same_span(fact, child) ? above : std::set<Symbol>{}, depth + 1);
        partial = product(partial, subtrees, limit - found.size());
      }
      found.insert(found.end(), partial.begin(), partial.end());
    }
    return found;
  }

  std::vector<Tree> product(const std::vector<Tree>& heads, const std::vector<Tree>& tails,
                            std::size_t most) {
    std::vector<Tree> joined;
    for (const Tree& head : heads) {
      for (const Tree& tail : tails) {
        if (joined.size() == most) return joined;
        budget.spend(10 + (head.rules.size() + tail.rules.size()) / 2);
        std::vector<RuleId>& rules = joined.emplace_back(head).rules;
        rules.insert(rules.end(), tail.rules.begin(), tail.rules.end());
      }
    }
    return joined;
  }
};

}  // namespace

ParseResult acceptance(const Grammar& grammar, const Chart& chart, const Fact& root,
                       std::size_t max_trees, Budget& budget) {
  const Forest forest = forest_of(grammar, chart, root, budget);
  const std::optional<mpz_class> count = count_trees(forest, root, budget);
  TreeLister lister{
      .forest = forest, .limit = max_trees, .without_repeats = !count, .budget = budget};
  return {.accept = true,
          .count = count ? count->get_str() : infinitely_many,
          .trees = lister.trees(root, {}, 0)};
}

}  // namespace parsecheck::reference
