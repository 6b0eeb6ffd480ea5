#include "oracle/traits.hpp"

#include <algorithm>

namespace parsecheck {

// Where size is the cause, the shape of the case is an accident.
Traits Description::cause() const {
  if (is_large()) return sizes;
  if (!outline.empty()) return outline;
  Traits all = shapes;
  all.insert(commonplace.begin(), commonplace.end());
  return all;
}

bool Description::gains_a_trait_over(const Description& earlier) const {
  return is_large() ? !std::ranges::includes(earlier.sizes, sizes)
                    : !std::ranges::includes(earlier.shapes, shapes);
}

bool Description::is_unrelated_to(const Description& earlier) const {
  const auto is_kept = [&](const Trait& trait) {
    return sizes.contains(trait) || shapes.contains(trait) || commonplace.contains(trait);
  };
  const Traits& notable = earlier.is_large()        ? earlier.sizes
                          : !earlier.shapes.empty() ? earlier.shapes
                                                    : earlier.commonplace;
  return !notable.empty() && !shapes.empty() && outline.empty() &&
         std::ranges::none_of(notable, is_kept);
}

}  // namespace parsecheck
