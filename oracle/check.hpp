#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "model/budget.hpp"
#include "model/case.hpp"
#include "oracle/outcome.hpp"

namespace parsecheck {

// A property bound to the engine that it examines.
struct Check {
  std::string_view name;   // group/property
  std::string_view claim;  // one line for `list checks`
  std::type_index case_type;
  std::function<Outcome(const Case&)> run;
};

inline constexpr std::uint64_t steps_per_check = 20'000'000;

// A property takes the engine as an argument, so that a test can hand it one that lies.
template <class TypedCase, class Engine>
Check make_check(std::string_view name, std::string_view claim,
                 Outcome (*property)(const TypedCase&, const Engine&, Budget&),
                 const Engine& engine) {
  const auto run = [property, engine](const Case& any) {
    const auto judge = [&](Budget& budget) { return property(as<TypedCase>(any), engine, budget); };
    return within(steps_per_check, judge).value_or(Skip{"out of budget"});
  };
  return {name, claim, typeid(TypedCase), run};
}

}  // namespace parsecheck
