#pragma once

#include "cli/command.hpp"
#include "oracle/parser/engine.hpp"

// Which engine answers, and how much work it may do.
namespace parsecheck::cli {

Option engine_option();
bool wants_reference(const Arguments& arguments);
const GrammarEngine& grammar_engine_of(const Arguments& arguments);

Option budget_option();
// Unless --budget is given, a few seconds' worth for the engine that is chosen.
std::uint64_t steps_of(const Arguments& arguments);
std::uint64_t steps_of(const Arguments& arguments, std::uint64_t otherwise);
// The reason that stands under "undecided". `work` is such as "building the DFA".
std::string past_budget(std::string_view work);

}  // namespace parsecheck::cli
