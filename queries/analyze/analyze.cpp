#include "queries/queries.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "formats/answers/analysis.hpp"
#include "formats/answers/table_text.hpp"

namespace parsecheck::queries {
namespace {

void warn_of_empty_language(const Grammar& grammar) {
  warn(fmt::format(
      "the language is empty: {} derives no word, so there are no classes and no automata",
      grammar.names[grammar.start]));
}

}  // namespace

Exit print_analysis(const Grammar& grammar, const AnalysisRequest& request,
                    const Settings& settings) {
  const GrammarEngine& engine = settings.grammar_engine();
  Analysis analysis = analyze(grammar, request, engine);
  if (analysis.empty_language) warn_of_empty_language(grammar);
  if (settings.json) {
    write_analysis_json(stdout, grammar, analysis, warnings_member());
  } else {
    const ConflictEngine& conflicts =
        settings.by_reference ? reference_conflict_engine() : optimized_conflict_engine();
    explain_classes(analysis, grammar, engine, conflicts, request.steps);
    write(show_analysis(grammar, analysis));
  }
  return analysis.undecided.empty() ? Exit::holds : Exit::undecided;
}

Exit print_table(const Grammar& grammar, const GrammarClass& method, std::size_t k, bool as_dot,
                 const Settings& settings) {
  const GrammarEngine& engine = settings.grammar_engine();
  if (!engine.symbol_facts(grammar).useful[grammar.start]) warn_of_empty_language(grammar);
  const std::string key = as_dot ? "dot" : "table";
  const auto text = within(settings.steps(), [&](Budget& budget) {
    if (method.ll) return show_table(grammar, engine.ll_table(grammar, *method.ll, k, budget));
    const LrTable table = engine.lr_table(grammar, method.lr.value_or(LrMethod::lalr), k, budget);
    return as_dot ? to_dot(grammar, table) : show_table(grammar, table);
  });
  const std::string reason = past_budget("building the " + method.title(k) + " table");
  if (settings.json) {
    print_json(text ? Json{{key, *text}} : Json{{key, nullptr}, {"undecided", {{key, reason}}}});
  } else {
    fmt::print(text ? stdout : stderr, "{}", text ? *text : "undecided: " + reason + "\n");
  }
  return text ? Exit::holds : Exit::undecided;
}

}  // namespace parsecheck::queries
