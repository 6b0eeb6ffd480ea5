#include "cli/commands.hpp"

namespace parsecheck::cli {
namespace {

// In the order of BooleanMode.
std::vector<std::string> mode_names() { return {"strict", "short-circuit"}; }

Exit translate(const Arguments& arguments) {
  const queries::Settings settings = settings_of(arguments);
  const auto mode = BooleanMode(arguments.choice("--mode", mode_names()).value_or(0));
  const bool runs = arguments.has("--run");
  if (arguments.has("VALUE") && !runs) throw InputError("values go with --run");
  return queries::translate_program(read_text(*arguments.text("FILE")), mode, runs,
                                    arguments.texts("VALUE"), settings);
}

}  // namespace

Command translate_command() {
  return {
      "translate",
      "List the stack machine's code for a program, or run it",
      "translate examples/factorial.blk --run 10",
      {{"FILE", "", "A program; - is standard input", Option::Times::once},
       {"VALUE", "", "Values of the in/out variables, in order or as x=5; 0 by default",
        Option::Times::any},
       {"--run", "", "Run it, and print the in/out variables"},
       {"--mode", "NAME", "How `and` and `or` are evaluated: strict (the default) or short-circuit",
        Option::Times::at_most_once, mode_names()},
       engine_option(),
       budget_option()},
      translate};
}

}  // namespace parsecheck::cli
