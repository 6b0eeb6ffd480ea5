#pragma once

#include <array>
#include <string>
#include <vector>

#include "formats/answers/as_written.hpp"
#include "formats/json/json.hpp"
#include "formats/text/text.hpp"
#include "model/ambiguity.hpp"
#include "model/tree.hpp"

namespace parsecheck {

// One cause of ambiguity, in the terms of the file.
struct PlacedAmbiguity {
  Ambiguity found{};
  std::vector<Construct> reduced{};   // for each move that is a reduction
  std::string shifted_in{};           // the written rule that takes the token, if one move shifts
  std::optional<std::string> text{};  // the sentence, if a lexer could write it
  std::vector<std::string> doubts{};  // what is not modelled, and could drop one of the trees
  bool is_known = false;              // to the baseline

  // Where the cause is filed. At least one of two moves is a reduction.
  const Construct& place() const { return reduced.front(); }
};

PlacedAmbiguity placed(const AsWritten& written, Ambiguity ambiguity);

struct AmbiguityAnswer {
  AmbiguityReport report{};               // its ambiguities have been moved to `causes`
  std::vector<PlacedAmbiguity> causes{};  // those without doubts first, and then the shortest
};

// The causes of each place, in the order of the file. Each list keeps the order of the answer.
using CausesOfPlace = std::vector<const PlacedAmbiguity*>;
std::vector<CausesOfPlace> by_place(const AmbiguityAnswer& answer, bool known = false);

// The reports as text for people. Unless `in_full`, only some causes are drawn if there are many.
std::string show_ambiguities(const AsWritten& written, const AmbiguityAnswer& answer, bool in_full);
std::string show_conflicts(const AsWritten& written, const ConflictReport& report);
// The sentence, the two moves and the two trees.
std::vector<Field> ambiguity_fields(const AsWritten& written, const PlacedAmbiguity& cause);

Json ambiguities_to_json(const AsWritten& written, const AmbiguityAnswer& answer);
// The keys `conflicts` and `never_reduced`.
Json conflicts_to_json(const AsWritten& written, const ConflictReport& report);

struct PlacedNode {
  RuleId rule = 0;
  std::size_t depth = 0;
  std::size_t start = 0;  // its tokens
  std::size_t end = 0;
  RuleId around = 0;  // the nearest rule, from this node upward, that is no repeat's
};

// In preorder.
std::vector<PlacedNode> nodes_of_tree(const AsWritten& written, const Tree& tree);

// Finds where two trees of one word differ. For each tree, it lists in preorder the smallest
// subtree that holds all the differences, and leaves out the subtrees that both trees have. The
// first node listed has depth 0.
std::array<std::vector<PlacedNode>, 2> contrast(const AsWritten& written, const Tree& one,
                                                const Tree& other);

}  // namespace parsecheck
