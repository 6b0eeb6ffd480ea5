#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <utility>

#include "optimized/parse/forest.hpp"

namespace parsecheck::optimized {

// The forest nodes that end at the current position, by a label (a symbol or an item) and the place
// where they start (a position or a stack vertex).
class NodeTable {
 public:
  NodeId find(std::uint32_t label, std::uint32_t place) const {
    const auto found = nodes_.find(key(label, place));
    return found == nodes_.end() ? none : found->second;
  }

  // The node, and whether `make` was called for it.
  template <class Make>
  std::pair<NodeId, bool> find_or_make(std::uint32_t label, std::uint32_t place, Make make) {
    const auto [entry, is_new] = nodes_.try_emplace(key(label, place));
    if (is_new) entry->second = make();
    return {entry->second, is_new};
  }

  // Clearing takes time in proportion to the capacity, so a mostly empty table is freed instead.
  void clear() {
    if (nodes_.bucket_count() > 16 * nodes_.size() + 256) {
      nodes_ = Map();
    } else if (!nodes_.empty()) {
      nodes_.clear();
    }
  }

 private:
  using Map = boost::unordered_flat_map<std::uint64_t, NodeId>;

  static std::uint64_t key(std::uint64_t label, std::uint32_t place) { return label << 32 | place; }

  Map nodes_;
};

}  // namespace parsecheck::optimized
