#pragma once

#include "fuzz/kind.hpp"

namespace parsecheck {

// A check whose property needs more than a case holds, such as a second grammar. `derive` makes
// the property's subjects from the case. Its random choices depend on the case without its inputs,
// so a finding replays, and stays the same while its inputs shrink.
template <class TypedCase, class Subject, class Engine>
Check derived_check(std::string_view name, std::string_view claim,
                    std::vector<Subject> (*derive)(const TypedCase&, Random&),
                    Outcome (*property)(const Subject&, const Engine&, Budget&),
                    const Engine& engine) {
  const auto run = [=](const Case& any) {
    Random random(digest(any.keeping_inputs(0, 0)));
    Outcome worst = Agree{};
    for (const Subject& subject : derive(as<TypedCase>(any), random)) {
      const auto judge = [&](Budget& budget) { return property(subject, engine, budget); };
      Outcome outcome = within(steps_per_check, judge).value_or(Skip{"out of budget"});
      if (std::holds_alternative<Mismatch>(outcome)) return outcome;
      const Skip* earlier = std::get_if<Skip>(&worst);
      if (std::holds_alternative<Skip>(outcome) && (earlier == nullptr || earlier->in_part)) {
        worst = std::move(outcome);
      }
    }
    return worst;
  };
  return {name, claim, typeid(TypedCase), run};
}

}  // namespace parsecheck
