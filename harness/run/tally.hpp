#pragma once

#include "formats/json/field.hpp"
#include "harness/examiners/examiner.hpp"

namespace parsecheck {

// What a stretch of a run exercised.
struct Tally {
  std::uint64_t cases = 0;
  std::uint64_t skipped = 0;
  // Failures that could be neither confirmed nor ruled out. They forbid a pass.
  std::uint64_t unconfirmed = 0;
  Counts counts{};

  void add(const Counts& more);
  Tally& operator+=(const Tally& other);

  // As keys of an object.
  static Tally from(const JsonField& object);
  void write_to(Json& object) const;
};

// The broad traits of a case, which a run counts under "shapes". Those of a case that was not
// judged are counted under this topic too.
std::vector<std::string> shapes_of(const Case& subject);
inline constexpr const char* skipped_shapes = "shapes not judged";

// Costly statistics are taken on every 13th case. That is a prime, so the sample meets every
// strategy.
inline constexpr std::uint64_t census_interval = 13;
inline constexpr std::string_view census_mark = ", 1 in 13";  // ends the names of their topics

}  // namespace parsecheck
