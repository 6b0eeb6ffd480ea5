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

// Makes grammars that are in one class but not in the next smaller one, such as LALR(1) but not
// SLR(1). It covers each such boundary inside the tool's class, and the first one beyond it.
class Boundaries {
 public:
  Boundaries(const ParserClaims& claims, const Niche& taken, std::uint64_t seed);

  // A random descendant of a "founder", a grammar that a search found on the boundary. That search
  // is slow, so one founder serves several ranks in a row.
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
