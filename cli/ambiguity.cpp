#include "cli/commands.hpp"

namespace parsecheck::cli {
namespace {

Exit find_ambiguities(const Arguments& arguments) {
  const queries::Settings settings = settings_of(arguments);
  AmbiguityLimits limits =
      search_limits_of(arguments, settings.by_reference ? 100'000'000 : 400'000'000);
  // The reference keeps all that it computes, so it needs a limit on steps even with --time.
  if (settings.by_reference) limits.steps = steps_of(arguments, 100'000'000);
  limits.max_length = arguments.number("--length", 0, 1'000'000);
  const GrammarFile file = grammar_file_at(arguments.text("GRAMMAR").value_or("-"), arguments);
  return queries::print_ambiguities(file, limits, settings);
}

}  // namespace

Command ambiguity_command() {
  return {"ambiguity",
          "Find a sentence with two trees for each cause, or prove that there is none",
          "ambiguity c11.y",
          {grammar_option(),
           {"--length", "N", "Search only sentences of up to N tokens"},
           {"--time", "T", "Limit the search by time instead of by steps"},
           start_option(),
           engine_option(),
           budget_option()},
          find_ambiguities};
}

}  // namespace parsecheck::cli
