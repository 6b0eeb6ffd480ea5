#include "oracle/traits.hpp"

#include <algorithm>

namespace parsecheck {

Traits Description::all() const {
  Traits traits = sizes;
  for (const Traits& more : {shapes, commonplace, outline}) traits.insert(more.begin(), more.end());
  return traits;
}

// Where size is the cause, the shape of the case is an accident.
Traits Description::cause() const {
  if (is_large()) return sizes;
  return outline.empty() ? all() : outline;
}

bool Description::gains_a_trait_over(const Description& earlier) const {
  return is_large() ? !std::ranges::includes(earlier.sizes, sizes)
                    : !std::ranges::includes(earlier.shapes, shapes);
}

bool Description::is_unrelated_to(const Description& earlier) const {
  if (outline.contains(intricate)) return false;
  const auto is_kept = [&](const Trait& trait) {
    return sizes.contains(trait) || shapes.contains(trait) || commonplace.contains(trait);
  };
  // A defect that needed many parts is unlikely to be one that needs few and something new, unless
  // both need the same high count.
  if (earlier.outline.contains(intricate) && !earlier.is_large()) {
    const auto is_kept_count = [&](const Trait& it) { return it.detail >= 4 && is_kept(it); };
    return gains_a_trait_over(earlier) && std::ranges::none_of(earlier.shapes, is_kept_count);
  }
  const Traits& notable = earlier.is_large()        ? earlier.sizes
                          : !earlier.shapes.empty() ? earlier.shapes
                                                    : earlier.commonplace;
  return !notable.empty() && !shapes.empty() && std::ranges::none_of(notable, is_kept);
}

}  // namespace parsecheck
