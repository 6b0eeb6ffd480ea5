#pragma once

#include <nlohmann/json.hpp>

#include "fuzz/kind.hpp"

// Most of a CaseKind follows from functions that every type of case has under the same names.
namespace parsecheck {

// Needs json_of, fields_of, describe, complexity, shrink_steps and with_fresh_inputs, and uses
// rewrites_of if there is one.
template <class Typed, Typed (*read)(const JsonField&)>
CaseKind typed_kind(std::string_view name, std::vector<std::string_view> keys) {
  CaseKind kind{.name = name, .type = typeid(Typed), .keys = std::move(keys)};
  kind.read = [](const JsonField& field) { return Case(read(field)); };
  kind.write = kind.identity = [](const Case& subject) { return json_of(as<Typed>(subject)); };
  kind.show = [](const Case& subject) { return fields_of(as<Typed>(subject)); };
  kind.describe = [](const Case& subject) { return describe(as<Typed>(subject)); };
  kind.complexity = [](const Case& subject) { return complexity(as<Typed>(subject)); };
  kind.shrink_steps = [](const Case& subject) { return shrink_steps(as<Typed>(subject)); };
  kind.with_fresh_inputs = [](const Case& candidate, const Case& parent) {
    return Case(with_fresh_inputs(as<Typed>(candidate), as<Typed>(parent)));
  };
  if constexpr (requires(Typed typed) { rewrites_of(typed); }) {
    kind.rewrites = [](const Case& subject) { return rewrites_of(as<Typed>(subject)); };
  }
  return kind;
}

// Needs crossed_case, and uses take_census if there is one.
template <class TypedEnumerator, class Typed>
void add_campaign(CaseKind& kind, std::vector<Check> (*checks)(),
                  Typed (*generate)(Random&, std::uint32_t),
                  Typed (*mutate)(const Typed&, Random&)) {
  kind.checks = checks;
  kind.generate = generate;
  kind.mutate = [=](const Case& subject, Random& random) {
    return mutate(as<Typed>(subject), random);
  };
  kind.cross = [](const Case& host, const Case& donor, Random& random) {
    return Case(crossed_case(as<Typed>(host), as<Typed>(donor), random));
  };
  kind.enumerate = []() -> std::unique_ptr<Enumerator> {
    return std::make_unique<TypedEnumerator>();
  };
  if constexpr (requires(Typed typed, Counts counts) { take_census(typed, counts); }) {
    kind.census = [](const Case& subject, Counts& counts) {
      take_census(as<Typed>(subject), counts);
    };
  }
}

// Needs judge_tool and strategies_for.
template <class Typed, class Claims>
Promise typed_promise(const Claims& claims) {
  return {typeid(Typed),
          [=](const Case& subject, Adapter& adapter, Rigor rigor, Examination& examination) {
            judge_tool(as<Typed>(subject), adapter, claims, rigor, examination);
          },
          [=](std::uint64_t seed) { return strategies_for(claims, seed); }};
}

// The texts that the user gave: as arguments, in a file, or else just the empty one.
inline std::vector<std::string> texts_in(const Given& given) {
  if (!given.inputs.empty()) return given.inputs;
  return {given.input_file ? read_bytes(*given.input_file).text : ""};
}

}  // namespace parsecheck
