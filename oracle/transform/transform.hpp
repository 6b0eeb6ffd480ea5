#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "model/budget.hpp"
#include "model/grammar.hpp"
#include "oracle/outcome.hpp"

namespace parsecheck {

using Transformation = Grammar (*)(const Grammar&, Budget&);

// A shape that every grammar can be given, and each engine's way to it.
struct Form {
  std::string_view name;  // as after `transform --to`
  Transformation reference;
  Transformation optimized;
  std::optional<RuleId> (*breach)(const Grammar&, Budget&);
};

const std::vector<Form>& all_forms();
// Throws if there is none.
const Form& form_named(std::string_view name);

// The rules by the names of their symbols, sorted: equal for grammars that differ only in numbers.
std::vector<std::vector<std::string>> named_rules(const Grammar& grammar);

// The optimized result is reduced, has the shape, and agrees with the grammar on all short words
// and on the case's inputs.
Outcome form_holds(const GrammarCase&, const Form&, Budget&);

// The same for each naive result. Those can be exponential, so each is judged on as many of the
// first rules as it transforms within a fixed number of steps.
Outcome textbook_forms_hold(const GrammarCase&, const std::vector<Form>&, Budget&);

// Each optimized result reads back from .bnf, is left alone by a second transformation, and takes
// no name that the grammar has, even for a useless symbol, and none that needs quoting.
Outcome results_are_tidy(const GrammarCase&, const std::vector<Form>&, Budget&);

}  // namespace parsecheck
