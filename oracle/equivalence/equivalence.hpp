#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>

#include "model/grammar.hpp"
#include "oracle/outcome.hpp"
#include "oracle/parser/language.hpp"
#include "system/deadline.hpp"

namespace parsecheck {

// By symbol, what a tree's node is called when trees are compared. A node with an empty label is
// replaced by its children. The labels of terminals are not used.
using NodeLabels = std::vector<std::string>;

// What counts as a difference between two languages, which are the sides 0 and 1.
struct Question {
  // If set, only what this side has and the other lacks counts.
  std::optional<std::size_t> only{};
  // If set, trees are compared too, with these labels for each side.
  std::optional<std::array<NodeLabels, 2>> trees{};
};

// What one side has and the other lacks: a word, or else one of its trees.
struct Excess {
  std::size_t side = 0;
  std::optional<std::array<Tree, 2>> trees{};  // by side, if both have the word
};

// Each side reads its own word, or none if its lexer has failed. With `surely`, the reference
// parses them. Throws OutOfBudget rather than guess.
std::optional<Excess> excess_in(const std::array<const Language*, 2>& sides,
                                const std::array<std::optional<Word>, 2>& words,
                                const Question& question, bool surely = false);

// The result of comparing two languages. It is undecided if it has neither `because` nor `word`.
struct Comparison {
  std::optional<std::string> because{};  // why there is no difference
  std::optional<Word> word{};            // a difference, as the reference confirms
  std::size_t accepted_by = 0;
  std::optional<std::size_t> checked_up_to{};  // they have the same words of up to this length
  bool equal_without_precedence = false;       // all that could be proved
  std::optional<std::array<Tree, 2>> trees{};  // by side, if both accept the word
  std::optional<std::string> text{};           // of the word, if texts were compared

  bool is_shortest() const {
    return word && word->size() <= (checked_up_to ? *checked_up_to + 1 : 0);
  }
};

struct ComparisonLimits {
  std::optional<std::size_t> length{};  // no longer word is looked for
  Deadline deadline{};
  std::uint64_t proof_steps = 100'000'000;
  std::size_t rounds = SIZE_MAX;  // of the search; with none, only the proofs are tried
};

// Looks for a word that is in just one language, among words too long to enumerate. Each round
// tries other words.
using Probe = std::function<std::optional<Word>(std::size_t round)>;

// Both languages must have the same terminals, and bar the same ones. If no length is given, a
// search that finds nothing runs until the deadline.
Comparison compare_languages(const Language& first, const Language& second,
                             const Question& question, const ComparisonLimits& limits,
                             const Probe& probe);

struct ComparisonEngine {
  Comparison (*compare)(const Language&, const Language&, const Question&, const ComparisonLimits&,
                        const Probe&) = compare_languages;
};

// Compares the grammar with slightly changed copies of it, and checks each verdict against the
// short words that the reference lists.
Outcome comparisons_hold(const GrammarCase&, const ComparisonEngine&, Budget&);
// The same for each direction alone, for trees, and with the conflicts settled as yacc does.
Outcome narrower_comparisons_hold(const GrammarCase&, const ComparisonEngine&, Budget&);

}  // namespace parsecheck
