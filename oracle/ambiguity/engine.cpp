#include "oracle/ambiguity/ambiguity.hpp"

#include <stdexcept>

#include "optimized/ambiguity/ambiguity.hpp"
#include "optimized/lr/lr.hpp"
#include "reference/ambiguity/ambiguity.hpp"
#include "reference/parse/parse.hpp"

namespace parsecheck {
namespace {

void confirm_examples(const Grammar& grammar, const std::vector<const ForkedSentence*>& examples) {
  // The table is needed only to see which trees precedence rules out, and it can be large.
  std::optional<LrTable> table;
  if (!examples.empty() && !grammar.precedence.empty()) {
    Budget budget(400'000'000);
    table = optimized::lr_table(grammar, LrMethod::lalr, 1, budget);
  }
  for (const ForkedSentence* example : examples) {
    const std::string flaw = flaw_of(grammar, *example, table ? &*table : nullptr);
    if (!flaw.empty()) throw std::logic_error("a fault in parsecheck's own example: " + flaw);
  }
}

}  // namespace

const AmbiguityEngine& optimized_ambiguity_engine() {
  static constexpr AmbiguityEngine engine{optimized::ambiguities, optimized::explain_conflicts};
  return engine;
}

std::string flaw_of(const Grammar& grammar, const ForkedSentence& sentence, const LrTable* table,
                    std::optional<StateId> state) {
  const auto& [word, position, moves, trees] = sentence;
  if (trees.empty() || trees.size() > 2 || trees.size() != moves.size()) return "a tree is missing";
  std::vector<std::vector<reference::TakenMove>> parses;
  for (const Tree& tree : trees) {
    if (reference::yield(grammar, tree) != word) return "a tree does not derive the sentence";
    parses.push_back(reference::moves_of(grammar, tree));
  }
  if (trees.size() == 2 && trees[0] == trees[1]) return "the trees are the same";
  for (std::size_t i = 0; i < trees.size(); ++i) {
    const auto states =
        table ? reference::states_of(grammar, *table, word, parses[i]) : std::nullopt;
    if (table && !states) return "precedence rules a tree out";
    const auto is_the_place = [&](std::size_t at) {
      return parses[i][at] == reference::TakenMove{position, moves[i]} &&
             (!states || !state || (*states)[at] == state);
    };
    const bool is_taken =
        trees.size() == 2
            ? is_the_place(reference::common_moves(parses[0], parses[1]))
            : std::ranges::any_of(std::views::iota(std::size_t{0}, parses[i].size()), is_the_place);
    if (!is_taken) return "a move is not taken at the place named";
  }
  return "";
}

AmbiguityReport confirmed_ambiguities(const Grammar& grammar, const AmbiguityLimits& limits,
                                      bool by_reference) {
  AmbiguityReport report =
      (by_reference ? reference::ambiguities : optimized::ambiguities)(grammar, limits);
  std::vector<const ForkedSentence*> examples;
  examples.reserve(report.ambiguities.size());
  for (const Ambiguity& ambiguity : report.ambiguities) examples.push_back(&ambiguity.sentence);
  confirm_examples(grammar, examples);
  return report;
}

ConflictReport confirmed_conflicts(const Grammar& grammar, const AmbiguityLimits& limits) {
  ConflictReport report = optimized::explain_conflicts(grammar, limits);
  std::vector<const ForkedSentence*> examples;
  for (const ConflictCause& cause : report.causes) {
    for (const ForkedSentence& example : cause.examples) examples.push_back(&example);
  }
  confirm_examples(grammar, examples);
  return report;
}

}  // namespace parsecheck
