#pragma once

#include "harness/findings/finding.hpp"
#include "oracle/traits.hpp"

namespace parsecheck {

struct Cause {
  Cause(const Case& subject, const Mismatch& symptom)
      : mismatch(symptom), traits(traits_of(subject)) {}

  // Could a case with `other` be failing for this cause? It has to look alike and have every trait.
  bool explains(const Cause& other) const;
  // Looser, for a baseline: another seed may meet an intricate defect in a simpler outline.
  bool resembles(const Cause& other) const;

  Mismatch mismatch;
  Traits traits;
};

}  // namespace parsecheck
