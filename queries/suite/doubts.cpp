#include "queries/suite/doubts.hpp"

#include <fmt/core.h>

#include "formats/text/text.hpp"

namespace parsecheck {

std::vector<std::string> excuse(Trial& trial, const SuiteDoubts& doubts) {
  std::vector<std::string> warnings;
  std::erase_if(trial.disagreements, [&](const Disagreement& each) {
    const bool rejects = each.mismatch.kind == Defect::rejects_sentence;
    if (!rejects && each.mismatch.kind != Defect::accepts_non_sentence) return false;
    const bool by_grammar = rejects && !doubts.of_grammar.empty();
    if (!by_grammar && doubts.of_lexer.empty()) return false;
    warnings.push_back(
        fmt::format("the parser {} `{}`, which may be due to {}", rejects ? "rejects" : "accepts",
                    clipped(each.test.text, 200),
                    by_grammar ? doubts.of_grammar[0] : "its lexer (see --trust-lexer)"));
    const std::string verb = rejects ? "rejected" : "accepted";
    trial.tally.counts["skips"][verb + ", perhaps rightly"] += each.count;
    trial.tally.unconfirmed += each.count;
    return true;
  });
  return warnings;
}

}  // namespace parsecheck
