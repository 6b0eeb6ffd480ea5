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
  // A gate must not stop looking just because it has met a known cause.
  limits.thorough = limits.thorough || arguments.has("--baseline") || arguments.has("--out");
  const queries::AmbiguityQuery query{.path = arguments.text("GRAMMAR").value_or("-"),
                                      .limits = limits,
                                      .lexer_path = arguments.text("--lexer"),
                                      .baseline = arguments.text("--baseline"),
                                      .out = arguments.text("--out"),
                                      .in_full = arguments.has("--verbose")};
  return queries::print_ambiguities(grammar_file_at(query.path, arguments), query, settings);
}

}  // namespace

Command ambiguity_command() {
  return {"ambiguity",
          "Find a sentence with two trees for each cause, or prove that there is none",
          "ambiguity c11.y",
          {grammar_option(),
           {"--length", "N", "Search only sentences of up to N tokens"},
           {"--time", "T", "Limit the search by time instead of by steps"},
           {"--baseline", "DIR", "Accept the causes of the run whose --out this was"},
           {"--out", "DIR", "Save the causes there, for --baseline and for `report`"},
           {"--verbose", "", "Draw every cause, however many there are"},
           lexer_option(),
           as_modelled_option(),
           start_option(),
           engine_option(),
           budget_option()},
          find_ambiguities};
}

}  // namespace parsecheck::cli
