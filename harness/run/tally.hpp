#pragma once

#include "formats/json/field.hpp"
#include "harness/examiners/examiner.hpp"

namespace parsecheck {

// What a stretch of a run exercised.
struct Tally {
  std::uint64_t cases = 0;
  std::uint64_t skipped = 0;
  // Failures that there was no time left to confirm. They forbid a pass.
  std::uint64_t unconfirmed = 0;
  Counts counts{};

  void add(const Counts& more);
  Tally& operator+=(const Tally& other);

  // As keys of an object.
  static Tally from(const JsonField& object);
  void write_to(Json& object) const;
};

}  // namespace parsecheck
