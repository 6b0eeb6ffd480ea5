#include "cli/commands.hpp"
#include "formats/text/input_error.hpp"

namespace parsecheck::cli {
namespace {

Exit scan(const Arguments& arguments) {
  const queries::Settings settings = settings_of(arguments);
  const std::string spec_path = arguments.text("SPEC").value_or("");
  const auto input_path = arguments.text("--input");
  if (!input_path && !arguments.has("--dot")) throw InputError("give --input FILE, or --dot");
  if (arguments.has("--condition") && !arguments.has("--dot")) {
    throw InputError("--condition goes with --dot; a scan starts in INITIAL");
  }
  if (spec_path == "-" && input_path == "-") {
    throw InputError("SPEC and --input cannot both be standard input");
  }
  if (!arguments.has("--dot")) {
    return queries::print_tokens(spec_path, *input_path, arguments.has("--count"), settings);
  }
  const auto choose_condition = [&](const std::vector<std::string>& names) {
    return arguments.choice("--condition", names).value_or(0);
  };
  return queries::draw_scanner(spec_path, choose_condition, settings);
}

}  // namespace

Command scan_command() {
  return {"scan",
          "Split a text into tokens by the rules of a flex file",
          "scan lexer.l --input program.c",
          {{"SPEC", "", "A flex file; - is standard input", Option::Times::once},
           {"--input", "FILE", "The text; - is standard input"},
           {"--count", "", "Print only how many tokens there are"},
           {"--dot", "", "Print the minimal DFA for Graphviz"},
           {"--condition", "NAME", "The start condition to draw; INITIAL by default"},
           engine_option(),
           budget_option()},
          scan};
}

}  // namespace parsecheck::cli
