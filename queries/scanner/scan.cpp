#include <memory>

#include <fmt/compile.h>
#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "formats/answers/dot.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/scanner/flex/flex.hpp"
#include "formats/text/mapped_file.hpp"
#include "formats/text/text.hpp"
#include "formats/text/unicode.hpp"
#include "model/text_place.hpp"
#include "optimized/scanner/scan.hpp"
#include "oracle/scanner/engine.hpp"
#include "queries/queries.hpp"
#include "queries/scanner/flex_file.hpp"

namespace parsecheck::queries {
namespace {

constexpr std::uint64_t base_steps = 200'000'000;
constexpr std::uint64_t steps_per_byte = 200;

const ScannerEngine& scanner_engine(const Settings& settings) {
  return settings.by_reference ? reference_scanner_engine() : optimized_scanner_engine();
}

FlexFile flex_file_at(const std::string& path) { return flex_file_with_warnings(read_bytes(path)); }

using TokenSink = std::function<void(const std::vector<Token>&)>;

// There may be millions of tokens, so the format is compiled and a whole batch is written at once.
void write_json_tokens(const std::vector<Token>& tokens) {
  constexpr std::size_t most_bytes_a_token = 80;
  const auto json = std::make_unique_for_overwrite<char[]>(most_bytes_a_token * tokens.size());
  char* out = json.get();
  for (const auto& [rule, start, end] : tokens) {
    if (start > 0) *out++ = ',';
    out =
        fmt::format_to(out, FMT_COMPILE(R"({{"rule":{},"start":{},"end":{}}})"), rule, start, end);
  }
  write({json.get(), out});
}

// Prints a line for each token, with its place, its rule and its text.
TokenSink line_printer(const FlexFile& spec, std::string_view text) {
  std::vector<std::string> rules;
  for (const FlexRule& rule : spec.rules) {
    std::string shown = clipped(rule.text, 24);
    std::ranges::replace_if(shown, is_control, ' ');
    rules.push_back(fmt::format("rule {:<3} {:27}  ", rules.size(), printable(shown)));
  }
  return [rules, text, place = TextPlace{}](const std::vector<Token>& tokens) mutable {
    std::string lines;
    for (const auto& [rule, start, end] : tokens) {
      place = advanced(place, text, start);
      lines += fmt::format("{:>4}:{:<3} ", place.line, place.column);
      lines.append(rules[rule]).append(show_text(text.substr(start, end - start))) += '\n';
    }
    write(lines);
  };
}

// The keys that follow "tokens". Without a result, the scan is undecided.
Json ending_of(const std::optional<ScanResult>& result, std::string_view text) {
  Json json{{"count", result ? Json(result->count) : Json()}, {"error_at", nullptr}};
  if (!result) json["undecided"]["count"] = past_budget("scanning");
  if (result && result->error_at) {
    const auto [offset, line, column] = advanced({}, text, *result->error_at);
    json.update({{"error_at", offset}, {"line", line}, {"column", column}});
  }
  return json;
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
  const TokenSink print = settings.json ? write_json_tokens : line_printer(spec, text);
  if (settings.json) write(count_only ? "{" : R"({"tokens":[)");
  const auto result = within(steps, [&](Budget& budget) {
    if (count_only) return engine.count(spec.scanner, text, budget);
    if (settings.by_reference) return engine.scan(spec.scanner, text, budget);
    return optimized::scan(spec.scanner, text, {.sink = print}, budget);
  });
  if (result) print(result->tokens);
  if (settings.json) {
    const std::string ending = to_line(ending_of(result, text));
    write((count_only ? "" : "],") + ending.substr(1, ending.size() - 2) + warnings_member() +
          "}\n");
  } else if (result && count_only) {
    write(fmt::format("{}\n", result->count));
  }
  flush();
  if (!result && !settings.json) throw OutOfBudget();
  if (!result) return Exit::undecided;
  if (!result->error_at) return Exit::holds;

  const auto [offset, line, column] = advanced({}, text, *result->error_at);
  const std::string_view rest = text.substr(offset, 20);
  fmt::print(stderr, "{}:{}:{}: no rule matches at {}\n", printable(input.name()), line, column,
             show_text(rest.substr(0, rest.find('\n', 1))));
  return Exit::finding;
}

}  // namespace parsecheck::queries
