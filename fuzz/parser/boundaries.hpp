#pragma once

#include <vector>

#include "fuzz/parser/breed.hpp"
#include "oracle/parser/claims.hpp"

namespace parsecheck {

inline constexpr std::uint64_t steps_to_classify = 20'000'000;

// The grammars that pass the test within `steps_to_classify` steps.
Niche budgeted_niche(std::function<bool(const Grammar&, const GrammarEngine&, Budget&)> test);
Niche class_niche(const GrammarClass& grammar_class, std::size_t k);
Niche both(Niche first, Niche second);

// Grammars that are in one class but not in the next smaller one, such as LALR(1) but not SLR(1):
// on each boundary within a tool's class, and on the first beyond it.
class Boundaries {
 public:
  Boundaries(const ParserClaims& claims, const Niche& taken, std::uint64_t seed);

  // A descendant of a founder. Founders are costly to find, so one serves many ranks in a row.
  std::optional<Grammar> bred(std::uint64_t rank, Random& random);

 private:
  struct Boundary {
    Niche inner;
    Niche outer;
    std::optional<std::uint64_t> generation{};
    std::optional<Grammar> founder{};
  };

  std::vector<Boundary> boundaries_;
  std::vector<std::size_t> turns_;
  std::uint64_t seed_;
};

}  // namespace parsecheck
