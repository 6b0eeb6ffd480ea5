#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "model/case.hpp"
#include "oracle/outcome.hpp"

namespace parsecheck {

// How often each thing happened, by topic: counts["checks"]["lr/lalr"]. The rule for a pass reads
// the topic "words", in which a judge counts every input: under a name that starts with "skipped: "
// if it was not judged, with "non-" if it is rejected, and under any other name if it is accepted.
using Counts = std::map<std::string, std::map<std::string, std::uint64_t>>;

// Everything learnt from one case.
struct Examination {
  std::vector<Mismatch> mismatches{};
  std::optional<Skip> skipped{};
  Counts counts{};
  std::vector<std::size_t> right_inputs{};  // those that were judged, and answered rightly
  // For a kind of mismatch, the case with a word that shows it better than any of the inputs.
  std::map<Defect, Case> witnesses{};

  void record(Outcome outcome, std::optional<std::size_t> input = {}) {
    if (input && std::holds_alternative<Agree>(outcome)) right_inputs.push_back(*input);
    if (auto* skip = std::get_if<Skip>(&outcome)) skipped = std::move(*skip);
    if (auto* mismatch = std::get_if<Mismatch>(&outcome)) {
      if (input) mismatch->input = input;
      mismatches.push_back(std::move(*mismatch));
    }
  }

  // One mismatch from each set of those that look alike. Two different faults may look alike, so
  // `turn` varies which one is chosen.
  std::vector<Mismatch> representatives(std::uint64_t turn) const {
    std::vector<Mismatch> chosen;
    for (const Mismatch& first : mismatches) {
      if (find_like(first) != &first) continue;
      std::vector<const Mismatch*> alike;
      for (const Mismatch& each : mismatches) {
        if (each.is_like(first)) alike.push_back(&each);
      }
      chosen.push_back(*alike[turn % alike.size()]);
    }
    return chosen;
  }

  const Mismatch* find_like(const Mismatch& wanted) const {
    for (const Mismatch& mismatch : mismatches) {
      if (mismatch.is_like(wanted)) return &mismatch;
    }
    return nullptr;
  }
};

// The fast engine may screen a tool's answers, but an accusation rests on the reference.
enum class Rigor : std::uint8_t { fast, confirming };

inline constexpr const char* out_of_time = "the run ended first";
inline constexpr const char* past_memory_cap = "the tool passed our memory cap";
inline constexpr const char* still_unanswered = "a request was still unanswered when the run ended";
inline constexpr const char* did_not_repeat = "a failure did not repeat in a fresh process";
inline constexpr const char* lack_of_space =
    "the tool failed while the temporary disk was full or the size of files was limited";
inline constexpr const char* earlier_not_judged =
    "the tool is wrong where the earlier build could not be judged";

}  // namespace parsecheck
