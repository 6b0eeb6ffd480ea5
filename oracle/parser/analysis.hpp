#pragma once

#include "model/analysis.hpp"
#include "oracle/parser/engine.hpp"

namespace parsecheck {

struct AnalysisRequest {
  std::size_t k = 1;
  std::set<std::string> only{};  // among analysis_keys(); none means all
  std::uint64_t steps = 0;       // for each value
};

// "rules", "classes", "classes.ll", "automata.lalr" and the like.
std::vector<std::string> analysis_keys();

Analysis analyze(const Grammar& grammar, const AnalysisRequest& request,
                 const GrammarEngine& engine);

// For each class that the grammar is not in, adds the reason, if `steps` are enough to find one.
void explain_classes(Analysis& analysis, const Grammar& grammar, const GrammarEngine& engine,
                     const ConflictEngine& conflicts, std::uint64_t steps);

}  // namespace parsecheck
