#pragma once

#include <functional>
#include <string>
#include <vector>

#include "oracle/difference.hpp"

namespace parsecheck {

// An edge that two tables both have, and the node that it leads to in each.
struct Step {
  std::string label;
  std::size_t expected = 0;
  std::size_t got = 0;
};

// Two tables as graphs that start at node 0.
struct TablePair {
  std::string node;  // what to call one: "state"
  std::size_t expected_size = 0;
  std::size_t got_size = 0;
  // What differs inside two nodes, the labels of their edges included.
  std::function<Difference(std::size_t expected, std::size_t got)> compare_nodes;
  // The edges of two nodes that do not differ.
  std::function<std::vector<Step>(std::size_t expected, std::size_t got)> steps;
};

// Walks both graphs breadth first. They agree if that pairs their nodes one to one and no pair
// differs. A difference names a shortest path to its node.
Difference compare_up_to_numbering(const TablePair& tables);

// Tables must be made for the same k.
Difference compare_lookahead_lengths(std::size_t expected, std::size_t got);

}  // namespace parsecheck
