#pragma once

#include <memory>

#include "fuzz/recognizer/suite.hpp"

namespace parsecheck {

// A text for a parser that was written for one fixed grammar. Only the text ever shrinks.
struct RecognizerCase {
  std::shared_ptr<const Language> language{};
  std::vector<SuiteTest> inputs{};  // one; none while the shrinker tries to do without
  // Writes other words as texts. A case that was read from a file has none, and cannot shrink.
  const SuiteSource* source = nullptr;

  std::strong_ordering operator<=>(const RecognizerCase& other) const;
};

}  // namespace parsecheck
