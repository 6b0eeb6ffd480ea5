#include <fmt/core.h>

#include <charconv>
#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/engine_options.hpp"
#include "cli/output.hpp"
#include "formats/text/text.hpp"
#include "formats/text/unicode.hpp"
#include "formats/translate/writer.hpp"
#include "optimized/translate/translate.hpp"
#include "oracle/translate/engine.hpp"

namespace parsecheck::cli {
namespace {

// In the order of BooleanMode.
std::vector<std::string> mode_names() { return {"strict", "short-circuit"}; }

// Values go by position, or by name as x=5. A variable without one starts at 0.
InOut in_out_of(const Phrase& program, const std::vector<std::string>& words) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i + 1 < program.parts.size(); ++i) names.push_back(program.parts[i].name);
  if (words.size() > names.size()) {
    throw InputError(fmt::format("{} given, but the program has {}", counted(words.size(), "value"),
                                 counted(names.size(), "in/out variable")));
  }
  InOut values(names.size());
  std::vector<bool> is_given(names.size());
  for (std::size_t position = 0; position < words.size(); ++position) {
    std::string_view word = words[position];
    std::size_t index = position;
    if (const std::size_t sign = word.find('='); sign != std::string_view::npos) {
      const std::string_view name = word.substr(0, sign);
      index = std::ranges::find(names, name) - names.begin();
      if (index == names.size()) {
        throw InputError(fmt::format("the program has no in/out variable '{}'.{}",
                                     clipped(name, 60), suggestion(name, names)));
      }
      word.remove_prefix(sign + 1);
    }
    const auto [end, error] = std::from_chars(word.begin(), word.end(), values[index]);
    if (error != std::errc() || end != word.end()) {
      throw InputError(fmt::format("'{}' is no integer of 64 bits", clipped(word, 60)));
    }
    if (is_given[index]) throw InputError(fmt::format("'{}' is given twice", names[index]));
    is_given[index] = true;
  }
  return values;
}

void print_code(const StackCode& code, bool json) {
  if (!json) return write(show_code(code));
  Json instructions = Json::array();
  for (const StackInstruction& instruction : code) {
    Json& entry = instructions.emplace_back(Json::array());
    entry.push_back(std::string(name_of(instruction.op)));
    for (const std::int64_t operand : operands_of(instruction)) entry.push_back(operand);
  }
  Json document;
  document["code"] = std::move(instructions);
  print_json(document);
}

Exit print_ending(const Source& source, const Phrase& program, const ProgramResult& result,
                  bool json) {
  const bool is_normal = result.ending == ProgramResult::Ending::normal;
  if (json) {
    Json document;
    Json& values = document["values"] = Json::object();
    for (std::size_t i = 0; i < result.values.size(); ++i) {
      values[program.parts[i].name] = result.values[i];
    }
    document["trap"] = is_normal ? Json() : Json(std::string(name_of(result.ending)));
    if (!is_normal) {
      const std::string_view before = std::string_view(source.text).substr(0, result.offset);
      const std::string_view line = before.substr(before.rfind('\n') + 1);
      document["line"] = std::ranges::count(before, '\n') + 1;
      document["column"] = character_count(line) + 1;
    }
    print_json(document);
  } else {
    if (!is_normal) {
      const InputError trap = source.error_at(result.offset, name_of(result.ending));
      fmt::print("{}: {}\n", coloured("trapped", Colour::red), printable(trap.what()));
    }
    if (!result.values.empty()) fmt::print("{}\n", show_in_out(program, result.values));
  }
  return is_normal ? Exit::holds : Exit::finding;
}

Exit translate(const Arguments& arguments) {
  const ProgramEngine& engine =
      wants_reference(arguments) ? reference_program_engine() : optimized_program_engine();
  const auto mode = BooleanMode(arguments.choice("--mode", mode_names()).value_or(0));
  const bool json = arguments.has("--json");
  const bool runs = arguments.has("--run");
  if (arguments.has("VALUE") && !runs) throw InputError("values go with --run");
  const std::uint64_t steps = steps_of(arguments);
  const Source source = read_text(*arguments.text("FILE"));

  const auto undecided = [&](std::string_view work) {
    const std::string reason = past_budget(work);
    const char* key = runs ? "values" : "code";
    if (json) print_json({{key, nullptr}, {"undecided", {{key, reason}}}});
    fmt::print(stderr, "parsecheck: undecided: {}\n", reason);
    return Exit::undecided;
  };
  // A small --budget is meant for the run.
  const auto program = within(std::max<std::uint64_t>(steps, 400'000'000),
                              [&](Budget& budget) { return engine.read(source, budget); });
  if (!program) return undecided("reading the program");
  if (!runs) {
    print_code(optimized::translate(*program, mode), json);
    return Exit::holds;
  }
  const InOut inputs = in_out_of(*program, arguments.texts("VALUE"));
  const ProgramRunner run = engine.runner(*program, mode);
  const auto result = within(steps, [&](Budget& budget) { return run(inputs, budget); });
  return result ? print_ending(source, *program, *result, json) : undecided("the run");
}

}  // namespace

Command translate_command() {
  return {"translate",
          "List the stack machine's code for a program, or run it",
          "translate examples/factorial.blk --run 10",
          {{"FILE", "", "A program; - is standard input", Option::Times::once},
           {"VALUE", "", "For the in/out variables, in order or as x=5; 0 by default",
            Option::Times::any},
           {"--run", "", "Run it, and print the in/out variables"},
           {"--mode", "NAME", "How and/or work: strict (the default) or short-circuit",
            Option::Times::at_most_once, mode_names()},
           engine_option(),
           budget_option()},
          translate};
}

}  // namespace parsecheck::cli
