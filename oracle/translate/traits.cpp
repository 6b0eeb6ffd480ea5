#include "oracle/translate/translate.hpp"

#include "formats/translate/writer.hpp"

namespace parsecheck {
namespace {

// Adds the traits of a phrase and counts its nodes. `inside` names the procedures around it.
std::size_t survey(const Phrase& phrase, std::vector<std::string_view>& inside, Traits& traits) {
  using enum Phrase::Kind;
  const Phrase::Kind kind = phrase.kind;
  if (kind == procedure) traits.insert({inside.empty() ? "procedure" : "nested procedure"});
  if (kind == variable && !inside.empty()) traits.insert({"local variable"});
  if (kind == call && std::ranges::count(inside, phrase.name) > 0)
    traits.insert({"recursive call"});
  if (kind == constant) traits.insert({"constant"});
  if (kind == branch) traits.insert({"if"});
  if (kind == loop) traits.insert({"while"});
  if (kind == divide || kind == remainder) traits.insert({"division"});
  if (kind >= negation) traits.insert({"and, or, not"});

  if (kind == procedure) inside.push_back(phrase.name);
  std::size_t size = 1;
  for (const Phrase& part : phrase.parts) size += survey(part, inside, traits);
  if (kind == procedure) inside.pop_back();
  return size;
}

}  // namespace

Description describe(const ProgramCase& subject) {
  Description description;
  std::vector<std::string_view> inside;
  const std::size_t size = survey(subject.program, inside, description.shapes);
  description.is_small = size <= 24 && subject.inputs.size() <= 1;
  if (size > 1'000) description.sizes.insert({"large program"});
  return description;
}

void take_census(const ProgramCase& subject, Counts& counts) {
  for (const InOut& input : subject.inputs) {
    const auto run = [&](BooleanMode mode) {
      const ProgramRunner runner = reference_program_engine().runner(subject.program, mode);
      return within(steps_per_run, [&](Budget& budget) { return runner(input, budget); });
    };
    const std::optional<ProgramResult> strict = run(BooleanMode::strict);
    auto& endings = counts["runs"];
    ++endings[strict ? std::string(name_of(strict->ending)) : "out of steps"];
    if (strict != run(BooleanMode::short_circuit)) ++endings["changed by short circuits"];
  }
}

}  // namespace parsecheck
