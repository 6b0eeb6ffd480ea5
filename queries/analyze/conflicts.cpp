#include "queries/analyze/conflicts.hpp"

#include <algorithm>

#include "formats/answers/ambiguity.hpp"
#include "formats/answers/analysis.hpp"
#include "formats/text/text.hpp"
#include "oracle/ambiguity/ambiguity.hpp"
#include "queries/queries.hpp"

namespace parsecheck::queries {
namespace {

void add_conflicts(ConflictAnswer& answer, const GrammarFile& file, const AmbiguityLimits& limits) {
  try {
    const ConflictReport report = confirmed_conflicts(file.grammar, limits);
    answer.json["automata"] = nullptr;
    if (report.summary.states > 0)
      answer.json["automata"]["lalr"] = summary_to_json(report.summary);
    const AsWritten written(file);
    answer.json.update(conflicts_to_json(written, report));
    answer.text = show_conflicts(written, report);
    const auto open =
        std::ranges::count(report.causes, ConflictKind::undecided, &ConflictCause::kind);
    if (open == 0) return;
    answer.leave_undecided("conflicts", counted(open, "cause") + " of conflicts (see --time)");
  } catch (const OutOfBudget&) {
    answer.leave_undecided("conflicts", past_budget("building the LALR(1) table"));
  }
}

}  // namespace

Exit print_conflicts(const GrammarFile& file, const std::optional<std::string>& lexer_path,
                     AmbiguityLimits limits, const Settings& settings) {
  limits.error_token = file.error_token;
  ConflictAnswer answer;
  answer.json["rules"] = file.grammar.rule_count();
  add_conflicts(answer, file, limits);
  add_lexer(answer, file, lexer_path, settings);
  return answer.print(settings);
}

}  // namespace parsecheck::queries
