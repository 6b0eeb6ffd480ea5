#pragma once

#include "fuzz/expression/enumerate.hpp"
#include "fuzz/regex/edit.hpp"
#include "fuzz/regex/generate.hpp"

namespace parsecheck {

// Every pattern, up to renaming of letters, by its number of nodes.
class RegexEnumerator : public ExpressionEnumerator {
 public:
  RegexEnumerator() : ExpressionEnumerator(allowed_in_patterns(), 1) {}

  Regex pattern() const { return std::move(expressions()[0]); }
  Case current() const override {
    Random random(rank());
    return with_campaign_inputs(pattern(), random);
  }
};

}  // namespace parsecheck
