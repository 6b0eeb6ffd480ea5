#pragma once

#include <string>

#include "harness/findings/finding.hpp"
#include "oracle/proved/prover.hpp"

namespace parsecheck {

struct Confirmation {
  enum class Status : std::uint8_t { confirmed, refuted, not_covered };

  Status status = Status::not_covered;
  std::string statement{};  // what is proved, or why nothing is

  std::string_view status_name() const;
};

// Puts the expected answer, as the finding words it, to the proved program. `k` is the lookahead of
// the accused tool's sets.
Confirmation confirm_expected(const Finding& finding, std::size_t k, Prover& prover);

}  // namespace parsecheck
