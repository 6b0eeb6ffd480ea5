#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "model/budget.hpp"
#include "model/grammar.hpp"
#include "oracle/outcome.hpp"

namespace parsecheck {

using Transformation = Grammar (*)(const Grammar&, Budget&);

// A normal form, each engine's transformation into it, and a search for a rule that breaks it.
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

// The same for the reference's transformations. They can be exponential, so rules are dropped from
// the end of the grammar until each finishes within a fixed number of steps.
Outcome textbook_forms_hold(const GrammarCase&, const std::vector<Form>&, Budget&);

// Each optimized result can be written as .bnf and read back, and transforming it again changes
// nothing. Its new names need no quoting, and differ from all names in the grammar, even of useless
// symbols.
Outcome results_are_tidy(const GrammarCase&, const std::vector<Form>&, Budget&);

}  // namespace parsecheck
