#include "queries/queries.hpp"

#include <fmt/core.h>

#include "formats/answers/dot.hpp"
#include "formats/scanner/token_printer.hpp"
#include "formats/text/mapped_file.hpp"
#include "formats/text/text.hpp"
#include "optimized/scanner/scan.hpp"
#include "oracle/scanner/engine.hpp"

namespace parsecheck::queries {
namespace {

constexpr std::uint64_t base_steps = 200'000'000;
constexpr std::uint64_t steps_per_byte = 200;

const ScannerEngine& scanner_engine(const Settings& settings) {
  return settings.by_reference ? reference_scanner_engine() : optimized_scanner_engine();
}

FlexFile flex_file_at(const std::string& path) {
  FlexFile spec = read_flex(read_bytes(path));
  for (const std::string& warning : spec.warnings) warn(warning);
  return spec;
}

void write_block(std::string_view block) {
  write(block);
  flush();
}

}  // namespace

Exit draw_scanner(const std::string& flex_path, const ConditionChooser& choose_condition,
                  const Settings& settings) {
  const Scanner scanner = flex_file_at(flex_path).scanner;
  const auto condition = static_cast<Condition>(choose_condition(scanner.conditions));
  Budget budget(settings.budget.value_or(base_steps));
  return print_dot(to_dot(scanner_engine(settings).dfa(scanner, condition, true, budget), true),
                   settings.json);
}

Exit print_tokens(const std::string& flex_path, const std::string& input_path, bool count_only,
                  const Settings& settings) {
  const ScannerEngine& engine = scanner_engine(settings);
  const FlexFile spec = flex_file_at(flex_path);
  const MappedFile input(input_path);
  const std::string_view text = input.bytes();
  const std::uint64_t steps = settings.budget.value_or(
      base_steps + (settings.by_reference ? 0 : steps_per_byte * text.size()));
  const auto printer =
      settings.json ? json_token_printer(text, count_only, past_budget("scanning"), write_block)
                    : text_token_printer(text, count_only, spec, write_block);
  const auto print = [&](const std::vector<Token>& tokens) { printer->print(tokens); };
  const auto result = within(steps, [&](Budget& budget) {
    if (count_only) return engine.count(spec.scanner, text, budget);
    if (settings.by_reference) return engine.scan(spec.scanner, text, budget);
    return optimized::scan(spec.scanner, text, {.sink = print}, budget);
  });
  if (result) print(result->tokens);
  printer->finish(result);
  if (!result) return Exit::undecided;
  if (!result->error_at) return Exit::holds;
  fmt::print(stderr, "{}:{}\n", printable(input.name()), show_no_match(text, *result->error_at));
  return Exit::finding;
}

}  // namespace parsecheck::queries
