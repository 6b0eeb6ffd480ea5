#pragma once

#include "model/case.hpp"
#include "oracle/proved/comparisons.hpp"
#include "oracle/proved/prover.hpp"

namespace parsecheck {

// What the proved program says of a finding's expected answer.
struct Confirmation {
  enum class Status : std::uint8_t { confirmed, refuted, not_covered };

  Status status = Status::not_covered;
  std::string statement = "no theorem is about such an answer";  // or what is proved

  static Confirmation settled(bool agrees, std::string statement) {
    return {agrees ? Status::confirmed : Status::refuted, std::move(statement)};
  }
  static Confirmation uncovered(std::string reason) { return {.statement = std::move(reason)}; }

  std::string_view status_name() const {
    return std::array{"confirmed", "refuted", "not covered"}.at(static_cast<std::size_t>(status));
  }
};

// How the proved program is asked about one kind of case.
struct Proofs {
  // Holds both of our engines against it, and hands it the optimized engine's certificates.
  void (*judge)(const Case& subject, Prover& prover, Comparisons& comparisons) = nullptr;
  // Puts the expected answer to it, as a finding words it. `k` is the lookahead of the tool's sets.
  Confirmation (*confirm)(const Case& subject, const Mismatch& mismatch, std::size_t k,
                          Prover& prover) = nullptr;
  // The checks whose findings `confirm` understands. Others use the same words for other things.
  std::vector<std::string_view> checks{};
};

}  // namespace parsecheck
