#pragma once

#include "oracle/check.hpp"

namespace parsecheck {

// An engine, and the reference that answers the same questions.
template <class Engine>
struct Rivals {
  const Engine& examined;
  const Engine& reference;
};

inline constexpr std::uint64_t runaway_factor = 200;

// A loop that never ends but pays for its steps looks like a hard case, and would be skipped. So a
// case that runs out of budget is put to the reference alone, and is a hang if that finds it easy.
template <class TypedCase, class Engine>
Check make_check(std::string_view name, std::string_view claim,
                 Outcome (*property)(const TypedCase&, const Engine&, Budget&),
                 const Rivals<Engine>& engines) {
  const auto run = [property, examined = engines.examined,
                    reference = engines.reference](const Case& any) -> Outcome {
    const auto judged = [&](const Engine& engine, std::uint64_t steps) {
      return within(steps,
                    [&](Budget& budget) { return property(as<TypedCase>(any), engine, budget); });
    };
    if (auto outcome = judged(examined, steps_per_check)) return std::move(*outcome);
    if (!judged(reference, steps_per_check / runaway_factor)) return Skip{"out of budget"};
    return Mismatch{.expected = "an answer, which the reference gives within " +
                                std::to_string(steps_per_check / runaway_factor) + " steps",
                    .got = "none within " + std::to_string(steps_per_check) + " steps",
                    .kind = Defect::hang};
  };
  return {name, claim, typeid(TypedCase), run};
}

}  // namespace parsecheck
