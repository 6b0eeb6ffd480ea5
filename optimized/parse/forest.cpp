#include "optimized/parse/forest.hpp"

#include <utility>

namespace parsecheck::optimized {

// Grows in large steps: untouched memory costs nothing, while each reallocation copies everything.
void Forest::make_room() {
  families_.reserve((families_.size() < 1 << 20 ? 8 : 2) * families_.size());
}

void Forest::pack() {
  const NodeId first_node = std::exchange(packed_nodes_, nodes_.size());
  const FamilyId first = std::exchange(packed_families_, families_.size());
  // Packing gains little when most nodes have just one family.
  if (families_.size() - first < 2 * (nodes_.size() - first_node)) return;
  budget_.spend(families_.size() - first);
  scattered_.assign(families_.begin() + first, families_.end());
  // Following each list would wait for memory at every step, so all are followed in one sweep. A
  // family links to an earlier one. `places_` first holds how long its list is from there on.
  places_.resize(scattered_.size());
  for (std::size_t i = 0; i < scattered_.size(); ++i) {
    places_[i] = scattered_[i].next == none ? 1 : places_[scattered_[i].next - first] + 1;
  }
  FamilyId place = first;
  for (Node& node : std::span(nodes_).subspan(first_node)) {
    if (node.first_family == none) continue;
    FamilyId& head = places_[std::exchange(node.first_family, place) - first];
    place += std::exchange(head, place);
  }
  for (std::size_t i = scattered_.size(); i-- > 0;) {
    Family family = scattered_[i];
    if (family.next != none) family.next = places_[family.next - first] = places_[i] + 1;
    families_[places_[i]] = family;
  }
}

SharedForest unbinarized(const Forest& forest, NodeId root, Budget& budget) {
  // An unfinished alternative, with the nodes that are still to be added, the leftmost last.
  struct Partial {
    SharedForest::Alternative alternative;
    std::vector<NodeId> rest;
  };
  std::vector<Partial> partials;
  const auto branch = [&](const Partial& partial, NodeId node) {
    for (FamilyId id = forest.node(node).first_family; id != none; id = forest.family(id).next) {
      budget.spend(64 + partial.rest.size() + partial.alternative.children.size());
      const Forest::Family& family = forest.family(id);
      Partial& longer = partials.emplace_back(partial);
      if (family.rule != none) longer.alternative.rule = family.rule;
      longer.rest.insert(longer.rest.end(), {family.right, family.left});
    }
  };

  SharedForest shared;
  std::vector<NodeId> reached{root};
  std::vector<std::uint32_t> numbers(forest.node_count(), none);
  numbers[root] = 0;
  while (shared.nodes.size() < reached.size()) {
    const NodeId id = reached[shared.nodes.size()];
    shared.nodes.push_back({forest.node(id).symbol, forest.node(id).begin, forest.node(id).end});
    for (branch({}, id); !partials.empty();) {
      Partial partial = std::move(partials.back());
      partials.pop_back();
      if (partial.rest.empty()) {
        shared.nodes.back().alternatives.push_back(std::move(partial.alternative));
        continue;
      }
      const NodeId next = partial.rest.back();
      partial.rest.pop_back();
      if (next != none && forest.node(next).symbol == no_symbol) {
        branch(partial, next);
        continue;
      }
      if (next != none && numbers[next] == none) {
        numbers[next] = reached.size();
        reached.push_back(next);
      }
      if (next != none) partial.alternative.children.push_back(numbers[next]);
      partials.push_back(std::move(partial));
    }
  }
  return shared;
}

ParseResult acceptance(const Forest& forest, NodeId root, std::size_t max_trees, Budget& budget) {
  const std::optional<std::string> count = count_trees(forest, root, budget);
  const Repeats repeats = count ? Repeats::allowed : Repeats::forbidden;
  return {.accept = true,
          .count = count.value_or(infinitely_many),
          .trees = list_trees(forest, root, max_trees, repeats, budget)};
}

}  // namespace parsecheck::optimized
