#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/conflicts.hpp"
#include "cli/engine_options.hpp"
#include "cli/grammar_input.hpp"
#include "cli/large_pages.hpp"
#include "cli/lexer_input.hpp"
#include "cli/output.hpp"
#include "formats/answers/analysis.hpp"
#include "formats/answers/table_text.hpp"
#include "formats/text/input_error.hpp"
#include "formats/text/text.hpp"
#include "oracle/parser/analysis.hpp"
#include "oracle/parser/classes.hpp"

namespace parsecheck::cli {
namespace {

constexpr std::uint64_t largest_k = 1'000'000'000;

std::set<std::string> keys_of(const Arguments& arguments) {
  const std::vector<std::string> known = analysis_keys();
  std::set<std::string> keys;
  for (const std::string& list : arguments.texts("--only")) {
    for (std::size_t start = 0, end = 0; start <= list.size(); start = end + 1) {
      end = std::min(list.find(',', start), list.size());
      const std::string key(trimmed(std::string_view(list).substr(start, end - start)));
      if (std::ranges::count(known, key) == 0) {
        throw InputError(fmt::format("--only: there is no key '{}'.{} The keys are {}.",
                                     clipped(key, 60), suggestion(key, known),
                                     fmt::join(known, ", ")));
      }
      keys.insert(key);
    }
  }
  return keys;
}

std::vector<std::string> class_names() {
  std::vector<std::string> names;
  names.reserve(grammar_classes.size());
  for (const GrammarClass& each : grammar_classes) names.emplace_back(each.name);
  return names;
}

// The class whose table --table or --dot asks for, if either is given.
std::optional<GrammarClass> table_class_of(const Arguments& arguments) {
  if (std::ranges::count_if(std::array{"--only", "--table", "--dot"},
                            [&](const char* name) { return arguments.has(name); }) > 1) {
    throw InputError("give only one of --only, --table and --dot");
  }
  if (const auto drawn = arguments.text("--dot"))
    return class_named(drawn->empty() ? "lalr" : *drawn);
  const auto chosen = arguments.choice("--table", class_names());
  return chosen ? std::optional(grammar_classes.at(*chosen)) : std::nullopt;
}

Exit print_table(const Arguments& arguments, const Grammar& grammar, const GrammarClass& method,
                 const AnalysisRequest& request, const GrammarEngine& engine) {
  const std::string key = arguments.has("--dot") ? "dot" : "table";
  const auto text = within(request.steps, [&](Budget& budget) {
    if (method.ll)
      return show_table(grammar, engine.ll_table(grammar, *method.ll, request.k, budget));
    const LrTable table =
        engine.lr_table(grammar, method.lr.value_or(LrMethod::lalr), request.k, budget);
    return key == "dot" ? to_dot(grammar, table) : show_table(grammar, table);
  });
  const std::string reason = past_budget("building the " + method.title(request.k) + " table");
  if (arguments.has("--json")) {
    print_json(text ? Json{{key, *text}} : Json{{key, nullptr}, {"undecided", {{key, reason}}}});
  } else {
    fmt::print(text ? stdout : stderr, "{}", text ? *text : "undecided: " + reason + "\n");
  }
  return text ? Exit::holds : Exit::undecided;
}

void warn_of_empty_language(const Grammar& grammar) {
  warn(fmt::format(
      "the language is empty: {} derives no word, so there are no classes and no automata",
      grammar.names[grammar.start]));
}

Exit run(const Arguments& arguments) {
  prefer_large_pages();
  if (arguments.has("--conflicts")) return analyze_conflicts(arguments);
  for (const std::string option : {"--time", "--lexer"}) {
    if (arguments.has(option)) throw InputError(option + " goes with --conflicts");
  }
  const AnalysisRequest request{.k = arguments.number("--k", 0, largest_k).value_or(1),
                                .only = keys_of(arguments),
                                .steps = steps_of(arguments)};
  const GrammarEngine& engine = grammar_engine_of(arguments);
  const auto table_class = table_class_of(arguments);
  const Grammar grammar = grammar_of(arguments);
  if (table_class) {
    if (!engine.symbol_facts(grammar).useful[grammar.start]) warn_of_empty_language(grammar);
    return print_table(arguments, grammar, *table_class, request, engine);
  }

  Analysis analysis = analyze(grammar, request, engine);
  if (analysis.empty_language) warn_of_empty_language(grammar);
  if (arguments.has("--json")) {
    write_analysis_json(stdout, grammar, analysis);
  } else {
    const ConflictEngine& conflicts =
        wants_reference(arguments) ? reference_conflict_engine() : optimized_conflict_engine();
    explain_classes(analysis, grammar, engine, conflicts, request.steps);
    fmt::print("{}", show_analysis(grammar, analysis));
  }
  return analysis.undecided.empty() ? Exit::holds : Exit::undecided;
}

}  // namespace

Command analyze_command() {
  return {
      "analyze",
      "Print a grammar's sets, classes, automata and conflicts",
      "analyze grammar.bnf --k 2 --only first,automata.lalr",
      {grammar_option(),
       {"--k", "N", "The tokens of lookahead; 1 unless given"},
       {"--only", "KEY,...",
        "Compute only these: rules, nullable, useless, first, follow, classes, automata, or one "
        "such as automata.lalr",
        Option::Times::any, analysis_keys()},
       {"--table",
        "METHOD",
        "Print a parse table: strong_ll, ll, lr0, slr, lalr or lr",
        {},
        class_names()},
       {"--dot", "[lr0|slr|lalr|lr]",
        "Print an LR automaton for Graphviz; lalr unless one is named"},
       {"--conflicts", "",
        "Explain each LALR(1) conflict, and name the rules that are never used; also for a flex "
        "file"},
       {"--time", "T", "With --conflicts: search for at most so long"},
       lexer_option(),
       start_option(),
       engine_option(),
       budget_option()},
      run};
}

}  // namespace parsecheck::cli
