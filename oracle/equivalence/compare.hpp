#pragma once

#include <functional>
#include <optional>
#include <string>

#include "oracle/parser/language.hpp"
#include "system/deadline.hpp"

namespace parsecheck {

// With neither a proof nor a word, it is undecided.
struct Comparison {
  std::optional<std::string> because{};  // the languages are equal
  std::optional<Word> word{};            // the reference has confirmed that just one has it
  std::size_t accepted_by = 0;
  std::optional<std::size_t> checked_up_to{};  // they have the same words of up to this length
  bool equal_without_precedence = false;       // proved, where the rest is undecided

  bool is_shortest() const {
    return word && word->size() <= (checked_up_to ? *checked_up_to + 1 : 0);
  }
};

struct ComparisonLimits {
  std::optional<std::size_t> length{};  // no longer word is looked for
  Deadline deadline{};
  std::uint64_t proof_steps = 100'000'000;
};

// Tries some words that enumeration is far from reaching, others in each round, and gives one that
// just one language has.
using Probe = std::function<std::optional<Word>(std::size_t round)>;

// The languages have one alphabet, and bar the same terminals. Without a length, only the deadline
// ends a search that finds nothing.
Comparison compare_languages(const Language& first, const Language& second,
                             const ComparisonLimits& limits, const Probe& probe);

}  // namespace parsecheck
