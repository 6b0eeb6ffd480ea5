#include "harness/findings/cause.hpp"

#include <algorithm>

namespace parsecheck {

// Without traits a cause would explain everything, and hide every other defect of its kind.
bool Cause::explains(const Cause& other) const {
  return mismatch.is_like(other.mismatch) &&
         (traits.empty() ? other.traits.empty() : std::ranges::includes(other.traits, traits));
}

bool Cause::resembles(const Cause& other) const {
  return explains(other) || (mismatch.is_like(other.mismatch) && traits.contains(intricate) &&
                             other.traits.contains(intricate));
}

}  // namespace parsecheck
