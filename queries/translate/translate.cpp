#include <algorithm>
#include <charconv>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "formats/text/text.hpp"
#include "formats/translate/writer.hpp"
#include "model/text_place.hpp"
#include "optimized/translate/translate.hpp"
#include "queries/queries.hpp"

namespace parsecheck::queries {
namespace {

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
      throw InputError(fmt::format("'{}' is not a 64-bit integer", clipped(word, 60)));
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
      const TextPlace place = advanced({}, source.text, result.offset);
      document["line"] = place.line;
      document["column"] = place.column;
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

}  // namespace

Exit translate_program(const Source& source, BooleanMode mode, bool runs,
                       const std::vector<std::string>& values, const Settings& settings) {
  const ProgramEngine& engine =
      settings.by_reference ? reference_program_engine() : optimized_program_engine();
  const std::uint64_t steps = settings.steps();
  const auto undecided = [&](std::string_view work) {
    return print_past_budget(work, {runs ? "values" : "code"}, settings.json);
  };
  // A small --budget is meant to limit the run, so it does not limit the reading.
  const auto program = within(std::max<std::uint64_t>(steps, 400'000'000),
                              [&](Budget& budget) { return engine.read(source, budget); });
  if (!program) return undecided("reading the program");
  if (!runs) {
    print_code(optimized::translate(*program, mode), settings.json);
    return Exit::holds;
  }
  const InOut inputs = in_out_of(*program, values);
  const ProgramRunner run = engine.runner(*program, mode);
  const auto result = within(steps, [&](Budget& budget) { return run(inputs, budget); });
  return result ? print_ending(source, *program, *result, settings.json) : undecided("the run");
}

}  // namespace parsecheck::queries
