// Lists the trees in a forest one at a time. A tree is fixed by the family chosen at each node that
// has several, so the choices are advanced like the digits of an odometer. A cyclic forest has
// infinitely many trees, and only those that repeat no (symbol, span) on a path are listed.

#include <algorithm>
#include <optional>

#include "optimized/parse/forest.hpp"

namespace parsecheck::optimized {
namespace {

// Keeps a walk down the forest from repeating a (symbol, span).
class RepeatGuard {
 public:
  RepeatGuard(const Forest& forest, Budget& budget)
      : forest_(forest), budget_(budget), marks_(forest.node_count()) {}

  // Makes `node` the end of the path, under `depth` ancestors. False if it repeats one of them.
  bool enter(NodeId node, std::uint32_t depth) {
    path_.resize(depth);
    const Forest::Node& entered = forest_.node(node);
    banned_.clear();
    for (auto above = path_.rbegin(); above != path_.rend() && same_span(*above, node); ++above) {
      ban(forest_.node(*above).symbol);
    }
    path_.push_back(node);
    if (is_banned(node)) return false;
    ban(entered.symbol);
    return true;
  }

  // Whether this family of the last entered node has a tree that avoids the banned symbols, which
  // are those that the path already has over the same span.
  bool allows(const Forest::Family& family) {
    collect_children(family);
    for (std::size_t next = 0; next < region_.size(); ++next) explore(region_[next]);
    for (bool grew = true; grew && !is_derivable(family);) {
      grew = false;
      for (const NodeId node : region_ | std::views::reverse) grew |= try_to_derive(node);
    }
    const bool allowed = is_derivable(family);
    for (const NodeId node : region_) marks_[node] = Mark::outside;
    region_.clear();
    return allowed;
  }

 private:
  enum class Mark : std::uint8_t { outside, open, banned, derivable };

  bool same_span(NodeId one, NodeId other) const {
    return forest_.node(one).begin == forest_.node(other).begin &&
           forest_.node(one).end == forest_.node(other).end;
  }

  void ban(Symbol symbol) {
    budget_.spend();
    if (symbol != no_symbol) banned_.push_back(symbol);
  }

  bool is_banned(NodeId node) const {
    budget_.spend(banned_.size() / 8);
    return std::ranges::count(banned_, forest_.node(node).symbol) > 0;
  }

  // Under a shorter span, no symbol is banned.
  bool is_free(NodeId node) const { return node == none || !same_span(node, path_.back()); }

  bool is_derivable(const Forest::Family& family) const {
    const auto derivable = [&](NodeId node) {
      return is_free(node) || marks_[node] == Mark::derivable;
    };
    return derivable(family.left) && derivable(family.right);
  }

  bool try_to_derive(NodeId node) {
    if (marks_[node] != Mark::open) return false;
    for (FamilyId id = forest_.node(node).first_family; id != none; id = forest_.family(id).next) {
      budget_.spend(2);
      if (!is_derivable(forest_.family(id))) continue;
      marks_[node] = Mark::derivable;
      return true;
    }
    return false;
  }

  void collect_children(const Forest::Family& family) {
    budget_.spend(2);
    for (const NodeId child : {family.left, family.right}) {
      if (is_free(child) || marks_[child] != Mark::outside) continue;
      marks_[child] = is_banned(child) ? Mark::banned : Mark::open;
      region_.push_back(child);
    }
  }

  void explore(NodeId node) {
    if (marks_[node] == Mark::banned || try_to_derive(node)) return;
    for (FamilyId id = forest_.node(node).first_family; id != none; id = forest_.family(id).next) {
      collect_children(forest_.family(id));
    }
  }

  const Forest& forest_;
  Budget& budget_;
  std::vector<NodeId> path_;
  std::vector<Symbol> banned_;
  std::vector<NodeId> region_;  // the nodes of the same span that `allows` depends on
  std::vector<Mark> marks_;
};

// Holds the choices of one tree in preorder. To get the next tree, it advances the last choice that
// has another option, and makes all later choices afresh.
class TreeEnumerator {
 public:
  TreeEnumerator(const Forest& forest, Repeats repeats, Budget& budget)
      : forest_(forest), budget_(budget) {
    if (repeats == Repeats::forbidden) guard_.emplace(forest, budget);
  }

  // The tree of the current choices, or nothing if they force a repeat. The guard avoids that,
  // except where precedence has removed trees. Only the choices at the ancestors of the repeated
  // node are then to blame, so the later ones are dropped without trying their other options.
  std::optional<Tree> read(NodeId root) {
    Tree tree;
    choices_read_ = 0;
    for (pending_ = {{root, 0, 0}}; !pending_.empty();) {
      budget_.spend(4);
      auto [node, depth, blamed] = pending_.back();
      pending_.pop_back();
      const bool repeats = guard_ && !guard_->enter(node, depth);
      const FamilyId first = forest_.node(node).first_family;
      const bool has_choice = forest_.family(first).next != none;
      const FamilyId chosen = repeats ? none : has_choice ? choose(first, blamed) : first;
      if (chosen == none) {
        choices_.resize(blamed);
        return std::nullopt;
      }
      if (has_choice) blamed = choices_read_;
      const Forest::Family& family = forest_.family(chosen);
      if (family.rule != none) tree.rules.push_back(family.rule);
      if (family.right != none) pending_.push_back({family.right, depth + 1, blamed});
      if (family.left != none) pending_.push_back({family.left, depth + 1, blamed});
    }
    for (Choice& choice : choices_) choice.gave_a_tree = true;
    return tree;
  }

  bool advance() {
    while (!choices_.empty() && choices_.back().next == none) {
      choices_.resize(choices_.back().gave_a_tree ? choices_.size() - 1 : choices_.back().blamed);
    }
    if (!choices_.empty()) choices_.back().family = choices_.back().next;
    return !choices_.empty();
  }

 private:
  struct Choice {
    FamilyId family = none;
    std::uint32_t blamed = 0;  // as in its node's Visit
    FamilyId next = none;
    bool gave_a_tree = false;
  };
  struct Visit {
    NodeId node;
    std::uint32_t depth;
    std::uint32_t blamed;  // how many choices there are up to that of the nearest ancestor
  };

  FamilyId first_allowed(FamilyId id) {
    while (guard_ && id != none && !guard_->allows(forest_.family(id)))
      id = forest_.family(id).next;
    return id;
  }

  FamilyId choose(FamilyId first, std::uint32_t blamed) {
    if (choices_read_ == choices_.size()) choices_.push_back({first_allowed(first), blamed});
    Choice& choice = choices_[choices_read_++];
    const bool is_new = choices_read_ == choices_.size() && choice.family != none;
    if (is_new) choice.next = first_allowed(forest_.family(choice.family).next);
    return choice.family;
  }

  const Forest& forest_;
  Budget& budget_;
  std::optional<RepeatGuard> guard_;
  std::vector<Choice> choices_;
  std::size_t choices_read_ = 0;
  std::vector<Visit> pending_;
};

}  // namespace

std::vector<Tree> list_trees(const Forest& forest, NodeId root, std::size_t max_trees,
                             Repeats repeats, Budget& budget) {
  std::vector<Tree> trees;
  TreeEnumerator enumerator(forest, repeats, budget);
  for (bool more = true; more && trees.size() < max_trees; more = enumerator.advance()) {
    budget.spend(16);
    if (std::optional<Tree> tree = enumerator.read(root)) trees.push_back(std::move(*tree));
  }
  return trees;
}

}  // namespace parsecheck::optimized
