#pragma once

#include "optimized/ambiguity/fork_search.hpp"

namespace parsecheck::optimized {

// The tables and the budget that all searches and proofs for one grammar share. Callers work in
// rounds, each with more steps than the last, so that a hard fork cannot starve an easy one.
class ForkInquiry {
 public:
  static constexpr std::array<std::uint64_t, 5> rounds = {50'000, 400'000, 3'000'000, 25'000'000,
                                                          200'000'000};

  // Only the constructor throws OutOfBudget. The language must not be empty.
  ForkInquiry(const RuleIndex& rules, const AmbiguityLimits& limits);

  ResolvedTable& table() { return table_; }
  const Distances& distances() const { return distances_; }
  // The forks, with their `continued` items, grouped as in ConflictCause.
  std::vector<std::vector<Fork>> causes() const;

  bool is_spent() const { return budget_.left() == 0 || limits_.out_of_time(); }
  ForkSearchResult search(std::span<const Fork> forks, std::uint64_t steps,
                          std::uint64_t polishing_steps);
  bool rules_out(std::span<const Fork> forks, std::uint64_t steps);

  // Runs `compute(budget)` on at most `steps` of the remaining steps. Nothing if they run out.
  template <class Compute>
  auto attempt(std::uint64_t steps, const Compute& compute) {
    steps = std::min(steps, budget_.left());
    std::uint64_t unused = 0;
    auto result = within(steps, [&](Budget& share) {
      auto value = compute(share);
      unused = share.left();
      return value;
    });
    budget_.spend(steps - unused);
    return result;
  }

 private:
  const AmbiguityLimits& limits_;
  Budget budget_;
  ResolvedTable table_;
  Distances distances_;
};

}  // namespace parsecheck::optimized
