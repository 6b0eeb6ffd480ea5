#include <algorithm>
#include <ranges>

#include "cli/commands.hpp"

namespace parsecheck::cli {

constexpr double table_steps_per_second = 200e6;

Option engine_option() {
  return {
      "--engine", "NAME", "reference or optimized (the default)", {}, {"reference", "optimized"}};
}

Option budget_option() { return {"--budget", "STEPS", "The most steps of work for each answer"}; }

queries::Settings settings_of(const Arguments& arguments) {
  return {.json = arguments.has("--json"),
          .by_reference = arguments.choice("--engine", engine_option().choices) == 0U,
          .budget = arguments.number("--budget", 1, std::uint64_t{1} << 50),
          .as_modelled = arguments.has("--as-modelled")};
}

const GrammarEngine& grammar_engine_of(const Arguments& arguments) {
  return settings_of(arguments).grammar_engine();
}

std::uint64_t steps_of(const Arguments& arguments, std::uint64_t otherwise) {
  return settings_of(arguments).budget.value_or(otherwise);
}

AmbiguityLimits search_limits_of(const Arguments& arguments, std::uint64_t usual_steps) {
  const auto time = arguments.duration("--time");
  AmbiguityLimits limits{.steps = steps_of(arguments, time ? std::uint64_t{1} << 50 : usual_steps),
                         .thorough = time || arguments.has("--budget")};
  if (!time) return limits;
  limits.out_of_time = [deadline = Deadline(*time)] { return deadline.passed(); };
  const double affordable = std::max(time->count(), 0.05) * table_steps_per_second;
  limits.table_steps = static_cast<std::uint64_t>(std::min<double>(limits.table_steps, affordable));
  return limits;
}

Option grammar_option() {
  return {"GRAMMAR", "", "A grammar file; - is standard input", Option::Times::once};
}

Option start_option() { return {"--start", "SYMBOL", "Use another start symbol"}; }

Option lexer_option() {
  return {"--lexer", "FILE", "The grammar's lexer: a flex file, or an ANTLR lexer grammar"};
}

Option as_modelled_option() {
  return {"--as-modelled", "", "Judge the rules alone, whatever predicates and code may do"};
}

Option conflicts_option() {
  return {"--conflicts", "HOW", "yacc: shift, or else reduce by the earlier rule", {}, {"yacc"}};
}

Conflicts conflicts_of(const Arguments& arguments) {
  return arguments.choice("--conflicts", conflicts_option().choices) ? Conflicts::as_yacc
                                                                     : Conflicts::both_ways;
}

std::vector<Command> with_specification_options(std::vector<Command> commands) {
  constexpr auto any = Option::Times::any;
  for (Command& command : commands) {
    const auto has = [&](const char* name) {
      return std::ranges::count(command.options, name, &Option::name) > 0;
    };
    if (!has("--start") || !(has("GRAMMAR") || command.name == "compare")) continue;
    command.options.insert(
        command.options.end(),
        {{"--token-rules", "NAMES", "The rules of a specification that are tokens", any},
         {"--skip", "NAMES", "The rules skipped between tokens, or blanks, or nothing", any},
         {"--define", "NAME=EBNF", "Spell out a rule that is given in prose", any}});
  }
  return commands;
}

GrammarFile grammar_file_at(const std::string& path, const Arguments& arguments) {
  return grammar_file_at(path, arguments.text("--lexer"), arguments);
}

GrammarFile grammar_file_at(const std::string& path, const std::optional<std::string>& lexer,
                            const Arguments& arguments) {
  const auto names = [&](const std::string& option) {
    std::vector<std::string> all;
    for (const std::string& list : arguments.texts(option)) {
      for (const auto name : std::views::split(list, ','))
        all.emplace_back(name.begin(), name.end());
    }
    return all;
  };
  GrammarFile file =
      read_grammar(path, arguments.text("--start"), lexer,
                   {names("--token-rules"), names("--skip"), arguments.texts("--define")});
  for (const std::string& warning : file.warnings) warn(warning);
  if (arguments.has("--as-modelled")) forget_unmodelled(file);
  return file;
}

Grammar grammar_of(const Arguments& arguments) {
  return grammar_file_at(arguments.text("GRAMMAR").value_or("-"), arguments).grammar;
}

}  // namespace parsecheck::cli
