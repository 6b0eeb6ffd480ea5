#include "harness/findings/cause.hpp"

#include <algorithm>

#include "fuzz/kind.hpp"

namespace parsecheck {

Cause::Cause(const Case& subject, const Mismatch& symptom) : mismatch(symptom) {
  const CaseKind& kind = kind_of(subject);
  traits =
      kind.cause != nullptr ? kind.cause(subject, symptom.kind) : kind.describe(subject).cause();
  all_traits = kind.cause != nullptr ? traits : kind.describe(subject).all();
}

// The last case of a history is often an accident, so such findings differ only in their symptom.
Cause::Cause(const Finding& finding) : Cause(finding.subject, finding.mismatch) {
  if (!finding.history.empty()) traits = all_traits = {{"needs a history"}};
}

// Without traits a cause would explain everything, and hide every other defect of its kind.
bool Cause::explains(const Cause& other) const {
  return mismatch.is_like(other.mismatch) &&
         (traits.empty() ? other.traits.empty() : std::ranges::includes(other.traits, traits));
}

bool Cause::resembles(const Cause& other) const {
  const bool both_intricate = traits.contains(intricate) && other.traits.contains(intricate);
  const bool is_part = !traits.empty() && std::ranges::includes(other.all_traits, traits);
  return explains(other) || (mismatch.is_like(other.mismatch) && (both_intricate || is_part));
}

}  // namespace parsecheck
