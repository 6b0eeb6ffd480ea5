#pragma once

#include "harness/findings/finding.hpp"
#include "oracle/traits.hpp"

namespace parsecheck {

// What we can tell of a defect from outside: how it shows, and what its smallest case has.
struct Cause {
  Cause(const Case& subject, const Mismatch& symptom);
  explicit Cause(const Finding& finding);

  // Could a case with `other` be failing for this cause? It has to look alike and have every trait.
  bool explains(const Cause& other) const;
  // A looser test for baselines, since another seed may meet an intricate defect in another shape.
  bool resembles(const Cause& other) const;

  Mismatch mismatch;
  Traits traits;
  Traits all_traits;  // also those that may be accidents
};

}  // namespace parsecheck
