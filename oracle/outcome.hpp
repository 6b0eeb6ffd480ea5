#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

namespace parsecheck {

enum class Defect : std::uint8_t {
  accepts_non_sentence,
  rejects_sentence,
  wrong_tree,
  lost_tree,
  spurious_conflict,
  missed_conflict,
  wrong_error_position,
  wrong_set,
  wrong_table,
  wrong_match,
  wrong_tokens,
  refuses_supported,
  crash,
  hang,
  disagreement,  // between our own engines
};

// The name in reports and files, such as "lost-tree".
std::string_view name_of(Defect defect);
std::optional<Defect> defect_named(std::string_view name);

struct Agree {};

// The case could not be judged. Reasons are tallied, so they name no detail of the case.
struct Skip {
  std::string reason;
  bool in_part = false;       // the rest of the case was judged, and agrees
  bool forbids_pass = false;  // the case may well show a defect, so the run cannot pass
};

// A wrong answer, in words that a maintainer can paste into a report.
struct Mismatch {
  std::string expected;
  std::string got;
  std::optional<std::size_t> input{};  // which of the case's inputs shows it
  Defect kind = Defect::disagreement;
  std::string check{};      // the property that failed, in a campaign
  std::string signature{};  // the part of a crash or refusal message that no input changes
  // Shrinking keeps this the same, so that it does not slip to another defect. It is not saved.
  std::string clue{};

  bool is_like(const Mismatch& other) const {
    return kind == other.kind && check == other.check && signature == other.signature;
  }
};

using Outcome = std::variant<Agree, Skip, Mismatch>;

}  // namespace parsecheck
