#pragma once

#include <cstdint>
#include <set>
#include <string_view>

// Findings are grouped by what their shrunk cases have. Shrinking removes whatever a defect does
// not need, so what is left describes its cause.
namespace parsecheck {

// Something that a case has and a plainer one lacks, such as an empty rule.
struct Trait {
  std::string_view name;
  // Narrows the trait, as in a rule length of at least 4. A run's statistics count only the broad
  // traits, which have no detail.
  std::uint64_t detail = 0;

  auto operator<=>(const Trait&) const = default;
};

using Traits = std::set<Trait>;

// Marks a case that needs so many parts that its exact shape is likely to be an accident.
inline constexpr Trait intricate{"intricate"};

// Each kind of case has a function `describe` that makes this.
struct Description {
  Traits sizes{};        // the ways in which the case is large
  Traits shapes{};       // what is notable about it
  Traits commonplace{};  // what most cases have
  // An intricate defect has many smallest cases of different shapes. They share this outline.
  Traits outline{};
  // Shapes that an equivalent case may well do without, such as recursion.
  Traits features{};
  // The case is so little work that no correct algorithm, however slow, would time out on it.
  bool is_small = false;
  // It is read at a glance. Then losing a feature is worth more than losing a few symbols.
  bool is_short = false;

  // Whether its size alone could make a correct tool slow.
  bool is_large() const { return !sizes.empty(); }
  Traits all() const;
  // The traits that describe the cause of a defect, if this is its smallest case.
  Traits cause() const;
  // Whether this case, made from `earlier`, has a trait that the earlier one lacked.
  bool gains_a_trait_over(const Description& earlier) const;
  // Whether its traits are so unlike those of `earlier` that the two probably show two defects.
  bool is_unrelated_to(const Description& earlier) const;
};

}  // namespace parsecheck
