#pragma once

#include "model/budget.hpp"
#include "model/dialect.hpp"

namespace parsecheck::reference {

// Any goal but `posix`.
std::optional<dialect::Match> backtrack(const dialect::Problem& problem, dialect::Goal goal,
                                        Budget& budget);

// The pattern has only sets, sequences, choices, repeats, groups and anchors without a Reach.
std::optional<dialect::Match> posix_match(const dialect::Problem& problem, Budget& budget);

inline bool set_lists(const Expression& node, char32_t character) {
  return std::ranges::any_of(node.ranges, [&](CodeRange range) {
    return range.first <= character && character <= range.last;
  });
}

}  // namespace parsecheck::reference
