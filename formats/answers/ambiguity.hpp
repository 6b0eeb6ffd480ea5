#pragma once

#include <array>
#include <string>
#include <vector>

#include "formats/grammar/grammar_file.hpp"
#include "formats/json/json.hpp"
#include "model/ambiguity.hpp"
#include "model/tree.hpp"

namespace parsecheck {

// The reports as text for people, with the names and line numbers of the grammar file.
std::string show_ambiguities(const GrammarFile& file, const AmbiguityReport& report);
std::string show_conflicts(const GrammarFile& file, const ConflictReport& report);

Json ambiguities_to_json(const GrammarFile& file, const AmbiguityReport& report);
// The keys `conflicts` and `never_reduced`.
Json conflicts_to_json(const GrammarFile& file, const ConflictReport& report);

struct PlacedNode {
  RuleId rule = 0;
  std::size_t depth = 0;
  std::size_t start = 0;  // its tokens
  std::size_t end = 0;
};

// Finds where two trees of one word differ. For each tree, it lists in preorder the smallest
// subtree that holds all the differences, and leaves out the subtrees that both trees have. The
// first node listed has depth 0.
std::array<std::vector<PlacedNode>, 2> contrast(const Grammar& grammar, const Tree& one,
                                                const Tree& other);

}  // namespace parsecheck
