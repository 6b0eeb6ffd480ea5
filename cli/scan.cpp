#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/engine_options.hpp"
#include "cli/output.hpp"
#include "cli/scan_output.hpp"
#include "formats/answers/dot.hpp"
#include "formats/scanner/flex/flex.hpp"
#include "formats/text/mapped_file.hpp"
#include "optimized/scanner/scan.hpp"
#include "oracle/scanner/engine.hpp"

namespace parsecheck::cli {
namespace {

constexpr std::uint64_t base_steps = 200'000'000;
constexpr std::uint64_t steps_per_byte = 200;

Exit draw(const Arguments& arguments, const ScannerEngine& engine, const Scanner& scanner) {
  const auto condition = arguments.choice("--condition", scanner.conditions).value_or(0);
  Budget budget(steps_of(arguments, base_steps));
  const std::string dot =
      to_dot(engine.dfa(scanner, static_cast<Condition>(condition), true, budget), true);
  fmt::print("{}", arguments.has("--json") ? to_line({{"dot", dot}}) + '\n' : dot);
  return Exit::holds;
}

Exit scan(const Arguments& arguments) {
  const bool reference = wants_reference(arguments);
  const ScannerEngine& engine = reference ? reference_scanner_engine() : optimized_scanner_engine();
  const std::string spec_path = arguments.text("SPEC").value_or("");
  const auto input_path = arguments.text("--input");
  if (!input_path && !arguments.has("--dot")) throw InputError("give --input FILE, or --dot");
  if (arguments.has("--condition") && !arguments.has("--dot")) {
    throw InputError("--condition goes with --dot; a scan starts in INITIAL");
  }
  if (spec_path == "-" && input_path == "-") {
    throw InputError("SPEC and --input cannot both be standard input");
  }
  const FlexFile spec = read_flex(read_bytes(spec_path));
  for (const std::string& warning : spec.warnings) warn(warning);
  if (arguments.has("--dot")) return draw(arguments, engine, spec.scanner);

  const MappedFile input(input_path.value_or("-"));
  const std::string_view text = input.bytes();
  const bool count_only = arguments.has("--count");
  const std::uint64_t steps =
      steps_of(arguments, base_steps + (reference ? 0 : steps_per_byte * text.size()));
  const auto printer = arguments.has("--json") ? json_token_printer(text, count_only)
                                               : text_token_printer(text, count_only, spec);
  const auto print = [&](const std::vector<Token>& tokens) { printer->print(tokens); };
  const auto result = within(steps, [&](Budget& budget) {
    if (count_only) return engine.count(spec.scanner, text, budget);
    if (reference) return engine.scan(spec.scanner, text, budget);
    return optimized::scan(spec.scanner, text, {.sink = print}, budget);
  });
  if (result) print(result->tokens);
  printer->finish(result);
  if (!result) return Exit::undecided;
  if (result->error_at) report_no_match(input, *result->error_at);
  return result->error_at ? Exit::finding : Exit::holds;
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
