#pragma once

#include <functional>
#include <optional>
#include <string>

#include "model/grammar.hpp"
#include "oracle/outcome.hpp"
#include "oracle/parser/language.hpp"
#include "system/deadline.hpp"

namespace parsecheck {

// The result of comparing two languages. It is undecided if it has neither `because` nor `word`.
struct Comparison {
  std::optional<std::string> because{};  // why the languages are equal
  std::optional<Word> word{};            // in just one language, as the reference confirms
  std::size_t accepted_by = 0;
  std::optional<std::size_t> checked_up_to{};  // they have the same words of up to this length
  bool equal_without_precedence = false;       // all that could be proved

  bool is_shortest() const {
    return word && word->size() <= (checked_up_to ? *checked_up_to + 1 : 0);
  }
};

struct ComparisonLimits {
  std::optional<std::size_t> length{};  // no longer word is looked for
  Deadline deadline{};
  std::uint64_t proof_steps = 100'000'000;
};

// Looks for a word that is in just one language, among words too long to enumerate. Each round
// tries other words.
using Probe = std::function<std::optional<Word>(std::size_t round)>;

// Both languages must have the same terminals, and bar the same ones. If no length is given, a
// search that finds nothing runs until the deadline.
Comparison compare_languages(const Language& first, const Language& second,
                             const ComparisonLimits& limits, const Probe& probe);

struct ComparisonEngine {
  Comparison (*compare)(const Language&, const Language&, const ComparisonLimits&,
                        const Probe&) = compare_languages;
};

// Compares the grammar with slightly changed copies of it, and checks each verdict against the
// short words that the reference lists.
Outcome comparisons_hold(const GrammarCase&, const ComparisonEngine&, Budget&);

}  // namespace parsecheck
