// Classifies attribute grammars, above all by whether some tree has a circular dependency. All that
// a subtree shows to the rest of the tree is which attributes of its root depend on which inherited
// ones: its "needs". There are finitely many possible needs, so Knuth's exact test collects those
// of each symbol and tries every combination in every rule. The strong test keeps only their union
// for each symbol, which is polynomial but may see a cycle that no tree has.

#include <bit>
#include <deque>

#include "optimized/attribute/attribute.hpp"
#include "optimized/attribute/slots.hpp"

namespace parsecheck::optimized {
namespace {

// For each attribute of a symbol, a bit for each of its inherited attributes that it depends on
// through the tree below. The rows of the inherited ones are 0.
using Needs = std::vector<std::uint64_t>;

bool is_within(const Needs& part, const Needs& whole) {
  return std::ranges::equal(part, whole, [](auto few, auto all) { return (few & ~all) == 0; });
}

// Combines the needs of a rule's children with its equations. Both circularity tests use it.
class Composer {
 public:
  struct Use {
    RuleId rule;
    std::uint32_t child;  // counts the nonterminals of the right side
  };

  Composer(const AttributeGrammar& grammar, Budget& budget)
      : slots_(grammar, budget), rules_(slots_.useful_rules()) {
    std::vector<Rows<Use>::Entry> uses;
    std::vector<Rows<Symbol>::Entry> children;
    for (const RuleId rule : rules_) {
      std::uint32_t child = 0;
      for (const Symbol symbol : grammar.syntax.rules[rule].rhs) {
        if (grammar.syntax.is_terminal(symbol)) continue;
        uses.push_back({symbol, {rule, child++}});
        children.emplace_back(rule, symbol);
      }
    }
    uses_ = {grammar.syntax.symbol_count(), uses};
    children_ = {grammar.syntax.rule_count(), children};
  }

  const Grammar& syntax() const { return slots_.grammar().syntax; }
  const std::vector<RuleId>& rules() const { return rules_; }
  std::span<const Use> uses(Symbol symbol) const { return uses_[symbol]; }
  std::span<const Symbol> children(RuleId rule) const { return children_[rule]; }
  Needs none(Symbol symbol) const { return Needs(slots_.attributes_of(symbol).size()); }

  // The needs of the left side, given those of each child; or nothing if they close a cycle.
  std::optional<Needs> compose(RuleId rule, const std::vector<const Needs*>& below,
                               Budget& budget) const {
    const std::span<const AttributeId> own = slots_.attributes_of(syntax().rules[rule].lhs);
    budget.spend(64 + below.size() + 4 * std::uint64_t{slots_.slot_count(rule)});
    std::vector<Graph::Entry> edges(slots_.edges(rule).begin(), slots_.edges(rule).end());
    Node first = own.size();
    for (const Needs* needs : below) {
      for (Node row = 0; row < needs->size(); ++row) {
        budget.spend(2 * std::popcount((*needs)[row]));
        for (std::uint64_t bits = (*needs)[row]; bits != 0; bits &= bits - 1) {
          edges.emplace_back(first + std::countr_zero(bits), first + row);
        }
      }
      first += needs->size();
    }
    const Graph graph(slots_.slot_count(rule), edges);
    const auto order = topological_order(graph, budget);
    if (!order) return std::nullopt;
    Needs needs(graph.size());
    for (const Node slot : *order) {
      const bool is_source = slot < own.size() && slots_.grammar().attributes[own[slot]].inherited;
      const std::uint64_t passed = is_source ? std::uint64_t{1} << slot : needs[slot];
      for (const Node successor : graph[slot]) needs[successor] |= passed;
    }
    return Needs(needs.begin(), needs.begin() + std::ssize(own));
  }

 private:
  AttributeSlots slots_;
  std::vector<RuleId> rules_;
  Rows<Use> uses_;
  Rows<Symbol> children_;
};

// Finds the needs that the trees of each symbol can have, and remembers a tree for each. Needs that
// are a subset of others cannot close any further cycle, so they are dropped. Each combination of
// children is tried once, when the newest of them is processed.
class KnuthTest {
 public:
  KnuthTest(const AttributeGrammar& grammar, Budget& budget)
      : composer_(grammar, budget), budget_(budget), greatest_(grammar.syntax.symbol_count()) {}

  std::optional<Tree> run() {
    for (const RuleId rule : composer_.rules()) {
      if (composer_.children(rule).empty() && closes_cycle(rule, {})) return completed();
    }
    for (Id newest = 0; newest < subtrees_.size(); ++newest) {
      if (subtrees_[newest].is_covered) continue;
      for (const Composer::Use use : composer_.uses(root_of(newest))) {
        if (some_choice_closes_cycle(use, newest)) return completed();
      }
    }
    return std::nullopt;
  }

 private:
  using Id = std::uint32_t;
  static constexpr Id no_id = ~Id{0};

  struct Subtree {
    RuleId rule;
    std::vector<Id> children;
    Needs needs{};
    bool is_covered = false;
  };

  Symbol root_of(Id id) const { return composer_.syntax().rules[subtrees_[id].rule].lhs; }

  Id add(RuleId rule, std::vector<Id> children, Needs needs = {}) {
    budget_.spend(16 + children.size() + needs.size());
    subtrees_.push_back({rule, std::move(children), std::move(needs)});
    return subtrees_.size() - 1;
  }

  // Tries the combinations of children in which `newest` first occurs at the place `use`.
  bool some_choice_closes_cycle(Composer::Use use, Id newest) {
    Rows<Id> options;
    for (const Symbol symbol : composer_.children(use.rule)) {
      const std::uint32_t child = options.size();
      budget_.spend(4 + greatest_[symbol].size());
      for (const Id id : greatest_[symbol]) {
        if (child < use.child ? id < newest : child > use.child ? id <= newest : id == newest) {
          options.push(id);
        }
      }
      options.end_row();
      if (options[child].empty()) return false;
    }
    std::vector<std::size_t> digits(options.size());
    std::vector<Id> chosen(options.size());
    for (std::size_t carry = 0; carry < digits.size();) {
      for (std::size_t i = 0; i < digits.size(); ++i) chosen[i] = options[i][digits[i]];
      if (closes_cycle(use.rule, chosen)) return true;
      for (carry = 0; carry < digits.size() && ++digits[carry] == options[carry].size(); ++carry) {
        digits[carry] = 0;
      }
    }
    return false;
  }

  // If it returns true, the circular subtree is the last one in `subtrees_`.
  bool closes_cycle(RuleId rule, const std::vector<Id>& children) {
    std::vector<const Needs*> below;
    for (const Id child : children) below.push_back(&subtrees_[child].needs);
    const std::optional<Needs> needs = composer_.compose(rule, below, budget_);
    if (!needs) {
      add(rule, children);
      return true;
    }
    std::vector<Id>& rivals = greatest_[composer_.syntax().rules[rule].lhs];
    budget_.spend(rivals.size() * (2 + needs->size() / 4));
    const auto covers = [&](Id rival) { return is_within(*needs, subtrees_[rival].needs); };
    if (std::ranges::any_of(rivals, covers)) return false;
    std::erase_if(rivals, [&](Id rival) {
      return subtrees_[rival].is_covered = is_within(subtrees_[rival].needs, *needs);
    });
    rivals.push_back(add(rule, children, *needs));
    return false;
  }

  std::vector<Id> chosen_children(RuleId rule, const std::vector<Id>& by_symbol) const {
    std::vector<Id> children;
    for (const Symbol symbol : composer_.children(rule)) children.push_back(by_symbol[symbol]);
    return children;
  }

  // A tree of least height for each useful symbol.
  std::vector<Id> lowest_trees() {
    std::vector<Id> lowest(greatest_.size(), no_id);
    std::vector<std::size_t> missing(composer_.syntax().rule_count());
    std::vector<RuleId> ready;
    for (const RuleId rule : composer_.rules()) {
      missing[rule] = composer_.children(rule).size();
      if (missing[rule] == 0) ready.push_back(rule);
    }
    for (std::size_t next = 0; next < ready.size(); ++next) {
      const Symbol root = composer_.syntax().rules[ready[next]].lhs;
      if (lowest[root] != no_id) continue;
      lowest[root] = add(ready[next], chosen_children(ready[next], lowest));
      for (const Composer::Use use : composer_.uses(root)) {
        if (--missing[use.rule] == 0) ready.push_back(use.rule);
      }
    }
    return lowest;
  }

  // Puts the circular subtree under the start symbol, by a shortest way up.
  Tree completed() {
    std::vector<Id> around(greatest_.size(), no_id);  // a tree of the symbol that contains it
    std::vector<Id> queue{static_cast<Id>(subtrees_.size() - 1)};
    around[root_of(queue[0])] = queue[0];
    const std::vector<Id> lowest = lowest_trees();
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (const Composer::Use use : composer_.uses(root_of(queue[next]))) {
        Id& parent = around[composer_.syntax().rules[use.rule].lhs];
        if (parent != no_id) continue;
        std::vector<Id> children = chosen_children(use.rule, lowest);
        children[use.child] = queue[next];
        queue.push_back(parent = add(use.rule, std::move(children)));
      }
    }
    Tree tree;
    for (std::vector<Id> stack{around[composer_.syntax().start]}; !stack.empty();) {
      const Subtree& top = subtrees_[stack.back()];
      budget_.spend(16);
      stack.pop_back();
      tree.rules.push_back(top.rule);
      stack.insert(stack.end(), top.children.rbegin(), top.children.rend());
    }
    return tree;
  }

  Composer composer_;
  Budget & budget_;
  std::vector<Subtree> subtrees_;
  std::vector<std::vector<Id>> greatest_;  // by symbol, those that no other covers
};

}  // namespace

bool is_s_attributed(const AttributeGrammar& grammar, Budget& budget) {
  const AttributeSlots slots(grammar, budget);
  const auto is_inherited = [&](AttributeId id) { return grammar.attributes[id].inherited; };
  return std::ranges::all_of(slots.useful_rules(), [&](RuleId rule) {
    return std::ranges::none_of(slots.attributes_of(grammar.syntax.rules[rule].lhs),
                                is_inherited) &&
           slots.sweep(rule, budget);
  });
}

bool is_l_attributed(const AttributeGrammar& grammar, Budget& budget) {
  const AttributeSlots slots(grammar, budget);
  return std::ranges::all_of(slots.useful_rules(),
                             [&](RuleId rule) { return slots.sweep(rule, budget).has_value(); });
}

// A worklist of rules: a rule is queued again when the united needs of one of its children grow.
bool is_strongly_non_circular(const AttributeGrammar& grammar, Budget& budget) {
  const Composer composer(grammar, budget);
  std::vector<Needs> united;
  while (united.size() < grammar.syntax.symbol_count()) {
    united.push_back(composer.none(united.size()));
  }
  std::deque<RuleId> queue(composer.rules().rbegin(), composer.rules().rend());
  std::vector<bool> is_queued(grammar.syntax.rule_count(), true);
  for (; !queue.empty(); queue.pop_front()) {
    const RuleId rule = queue.front();
    is_queued[rule] = false;
    std::vector<const Needs*> below;
    for (const Symbol child : composer.children(rule)) below.push_back(&united[child]);
    const std::optional<Needs> needs = composer.compose(rule, below, budget);
    if (!needs) return false;
    const Symbol root = grammar.syntax.rules[rule].lhs;
    if (is_within(*needs, united[root])) continue;
    std::ranges::transform(*needs, united[root], united[root].begin(), std::bit_or());
    budget.spend(composer.uses(root).size());
    for (const Composer::Use use : composer.uses(root)) {
      if (!is_queued[use.rule]) queue.push_back(use.rule);
      is_queued[use.rule] = true;
    }
  }
  return true;
}

std::optional<Tree> circular_tree(const AttributeGrammar& grammar, Budget& budget) {
  return KnuthTest(grammar, budget).run();
}

}  // namespace parsecheck::optimized
