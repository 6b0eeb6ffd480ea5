#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/runs.hpp"
#include "cli/tools.hpp"
#include "fuzz/kind.hpp"
#include "harness/run/targets.hpp"

namespace parsecheck::cli {
namespace {

constexpr Seconds time_to_shrink{120};

// Those of all kinds of tool, in alphabetical order. Of kinds that share one, the first explains
// it.
std::vector<Option> language_options() {
  std::vector<Option> options;
  for (const CaseKind& kind : all_kinds()) {
    const auto [name, value, help] = kind.given;
    if (name == nullptr || std::ranges::count(options, name, &Option::name) > 0) continue;
    options.push_back({name, value, help});
  }
  std::ranges::sort(options, {}, &Option::name);
  return options;
}

Case case_of(const Arguments& arguments, std::vector<std::string> inputs, const Tool& tool) {
  std::vector<std::string> offered;
  std::vector<std::string> used;
  for (const Option& option : language_options()) {
    offered.push_back(option.name + ' ' + option.value);
    if (arguments.has(option.name)) used.push_back(option.name);
  }
  if (used.size() != 1) throw InputError(fmt::format("give one of {}", fmt::join(offered, ", ")));
  Given given = given_by(used[0], arguments);
  if (given.input_file && !inputs.empty()) {
    throw InputError("give the input as arguments or by --input, not both");
  }
  given.inputs = std::move(inputs);
  return promise_behind(used[0], tool).read_given(given);
}

Exit shrink(const Arguments& arguments) {
  // With --adapter there is no TOOL, so the first word is a token.
  std::vector<std::string> inputs = arguments.texts("TOKEN");
  const auto first = arguments.text("TOOL");
  if (first && arguments.has("--adapter")) inputs.insert(inputs.begin(), *first);
  if (!first && !arguments.has("--adapter")) throw no_tool_given();

  RunOptions options{.time = arguments.duration("--time").value_or(time_to_shrink),
                     .cases = 1,
                     .is_one_sided = true};
  options.out = arguments.text("--out").value_or(options.out);
  const Tool tool = greet(first.value_or(""), arguments);
  const Deadline deadline = start_clock(options, tool.start_delay);
  const Case subject = case_of(arguments, std::move(inputs), tool);
  Target target = tool_target(tool, options.search, {{"given", 1, [=](Turn&) { return subject; }}});
  target.keeps_evidence = false;
  return conclude(run_in_view(target, options, deadline), arguments);
}

}  // namespace

Command shrink_command() {
  std::vector<Option> options{
      {"TOOL", "", "A name from `list tools`"},
      {"TOKEN", "", "The failing word, or the failing text", Option::Times::any}};
  std::ranges::move(language_options(), std::back_inserter(options));
  options.insert(options.end(),
                 {{"--input", "FILE", "The word or text, from a file"},
                  start_option(),
                  {"--time", "T", "Settle for the smallest case so far after this (default: 2m)"},
                  {"--out", "DIR", "Where findings go (default: parsecheck-out)"},
                  verbose_option()});
  return {"shrink", "Turn a failing input into a minimized finding",
          "shrink lark-earley --grammar sent.bnf a b b", with_adapter_options(options), shrink};
}

}  // namespace parsecheck::cli
