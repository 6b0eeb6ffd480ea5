#include "cli/commands.hpp"
#include "cli/tools.hpp"

namespace parsecheck::cli {
namespace {

constexpr Seconds checker_timeout{60};
const std::vector<std::string> table_methods{"slr", "lalr", "lr"};

void check_certify_options(const Arguments& arguments) {
  const bool of_regex = arguments.has("--regex");
  if (of_regex == arguments.has("GRAMMAR")) throw InputError("give either a GRAMMAR or --regex");
  if (!of_regex && arguments.has("--equal")) throw InputError("--equal goes with --regex");
  for (const std::string option :
       {"--method", "--table", "--save-table", "--start", "--complete"}) {
    if (of_regex && arguments.has(option)) throw InputError(option + " goes with a GRAMMAR");
  }
  if (arguments.has("--method") && arguments.has("--table")) {
    throw InputError("give either --method or --table");
  }
}

Exit certify(const Arguments& arguments) {
  check_certify_options(arguments);
  const Seconds timeout = arguments.has("--timeout") ? timeout_of(arguments) : checker_timeout;
  const queries::Settings settings = settings_of(arguments);
  if (const auto pattern = arguments.text("--regex")) {
    return queries::print_certificate(queries::DfaQuery{*pattern, arguments.text("--equal")},
                                      timeout, settings);
  }
  constexpr std::array methods{LrMethod::slr, LrMethod::lalr, LrMethod::lr};
  const queries::TableQuery query{
      .grammar = grammar_of(arguments),
      .grammar_path = *arguments.text("GRAMMAR"),
      .method = methods.at(arguments.choice("--method", table_methods).value_or(1)),
      .table_path = arguments.text("--table"),
      .save_path = arguments.text("--save-table"),
      .complete = arguments.has("--complete")};
  return queries::print_certificate(query, timeout, settings);
}

}  // namespace

Command certify_command() {
  return {
      "certify",
      "Have the proved checkers judge an LR table or a DFA",
      "certify grammar.y --method lr",
      {{"GRAMMAR", "", "A grammar file; - is standard input"},
       {"--method", "NAME", "The table to check: slr, lalr (the default) or lr", {}, table_methods},
       {"--table", "FILE", "Check this table instead of ours"},
       {"--complete", "", "Also check that the table accepts every sentence"},
       {"--save-table", "FILE", "Write the table that is checked"},
       start_option(),
       {"--regex", "PATTERN", "Check the pattern's minimal DFA instead"},
       {"--equal", "PATTERN", "Also check that this pattern has the same language"},
       budget_option(),
       {"--timeout", "T", "How long to wait for each checker (default: 60s)"}},
      certify};
}

}  // namespace parsecheck::cli
