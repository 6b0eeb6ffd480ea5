#pragma once

#include "fuzz/expression/enumerate.hpp"
#include "fuzz/regex/edit.hpp"
#include "model/scanner.hpp"

namespace parsecheck {

// Every scanner of up to three rules, with one start condition and no contexts.
class ScannerEnumerator : public ExpressionEnumerator {
 public:
  ScannerEnumerator() : ExpressionEnumerator(allowed_in_patterns(false), 3) {}

  Scanner scanner() const;
  Case current() const override;
};

}  // namespace parsecheck
