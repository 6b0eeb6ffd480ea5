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
  repeated_tree,
  spurious_conflict,
  missed_conflict,
  wrong_error_position,
  wrong_set,
  wrong_table,
  wrong_match,
  wrong_tokens,
  allows_wrong_token,
  masks_right_token,
  wrong_end,
  refuses_supported,
  crash,
  hang,
  disagreement,  // between our own engines
  ambiguity,     // of a user's grammar
};

// The name in reports and files, such as "lost-tree".
std::string_view name_of(Defect defect);
// What a tool with the defect does: "leaves out a parse tree".
std::string_view symptom_of(Defect defect);
std::optional<Defect> defect_named(std::string_view name);

struct Agree {};

// The case could not be judged. Reasons are tallied, so they name no detail of the case.
struct Skip {
  std::string reason;
  bool in_part = false;       // the rest of the case was judged, and agrees
  bool forbids_pass = false;  // the case may well show a defect, so the run cannot pass
};

// How an earlier build of the tool answered where this one is wrong.
enum class Earlier : std::uint8_t { unknown, right, wrong };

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
  Earlier earlier = Earlier::unknown;

  bool has_symptom_of(const Mismatch& other) const {
    return kind == other.kind && check == other.check && signature == other.signature;
  }
  // An old wrong answer is never like a new one, so shrinking cannot turn one into the other.
  bool is_like(const Mismatch& other) const {
    return has_symptom_of(other) && is_old() == other.is_old();
  }
  bool is_old() const { return earlier == Earlier::wrong; }
};

using Outcome = std::variant<Agree, Skip, Mismatch>;

}  // namespace parsecheck
