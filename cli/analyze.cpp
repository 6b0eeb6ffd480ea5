#include <fmt/format.h>

#include <algorithm>

#include "cli/commands.hpp"
#include "formats/grammar/grammar_file.hpp"
#include "formats/text/input_error.hpp"
#include "formats/text/text.hpp"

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

Exit analyze_conflicts(const Arguments& arguments, const queries::Settings& settings) {
  if (arguments.has("--only") || arguments.has("--table") || arguments.has("--dot") ||
      arguments.number("--k").value_or(1) != 1) {
    throw InputError(
        "--conflicts is about LALR(1), and cannot be used with --k, --only, --table or --dot");
  }
  const std::string path = arguments.text("GRAMMAR").value_or("-");
  const auto lexer_path = arguments.text("--lexer");
  const AmbiguityLimits limits = search_limits_of(arguments, 600'000'000);
  if (!is_flex_path(path)) {
    return queries::print_conflicts(grammar_file_at(path, arguments), lexer_path, limits, settings);
  }
  if (lexer_path) throw InputError("--lexer goes with a grammar, not a flex file");
  return queries::print_unmatched_rules(path, settings);
}

Exit run(const Arguments& arguments) {
  prefer_large_pages();
  const queries::Settings settings = settings_of(arguments);
  if (arguments.has("--conflicts")) return analyze_conflicts(arguments, settings);
  for (const std::string option : {"--time", "--lexer"}) {
    if (arguments.has(option)) throw InputError(option + " goes with --conflicts");
  }
  const AnalysisRequest request{.k = arguments.number("--k", 0, largest_k).value_or(1),
                                .only = keys_of(arguments),
                                .steps = settings.steps()};
  const auto table_class = table_class_of(arguments);
  const Grammar grammar = grammar_of(arguments);
  if (!table_class) return queries::print_analysis(grammar, request, settings);
  return queries::print_table(grammar, *table_class, request.k, arguments.has("--dot"), settings);
}

}  // namespace

Command analyze_command() {
  return {
      "analyze",
      "Print a grammar's sets, classes, automata and conflicts",
      "analyze grammar.bnf --k 2 --only first,automata.lalr",
      {grammar_option(),
       {"--k", "N", "The number of lookahead tokens; 1 by default"},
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
       {"--time", "T", "With --conflicts: the time limit of the search"},
       lexer_option(),
       start_option(),
       engine_option(),
       budget_option()},
      run};
}

}  // namespace parsecheck::cli
