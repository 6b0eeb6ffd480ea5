#pragma once

#include "cli/command.hpp"
#include "model/ambiguity.hpp"
#include "queries/settings.hpp"

namespace parsecheck::cli {

Option engine_option();
Option budget_option();

// Reads --json, --engine and --budget.
queries::Settings settings_of(const Arguments& arguments);
const GrammarEngine& grammar_engine_of(const Arguments& arguments);
std::uint64_t steps_of(const Arguments& arguments, std::uint64_t otherwise);
// Reads --budget and --time. The time starts with this call.
AmbiguityLimits search_limits_of(const Arguments& arguments, std::uint64_t usual_steps);

}  // namespace parsecheck::cli
