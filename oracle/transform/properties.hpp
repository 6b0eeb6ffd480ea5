#pragma once

#include "model/grammar.hpp"
#include "oracle/outcome.hpp"
#include "oracle/transform/forms.hpp"

namespace parsecheck {

// The optimized result is reduced, has the shape, and agrees with the grammar on all short words
// and on the case's inputs.
Outcome form_holds(const GrammarCase& sample, const Form& form, Budget& budget);

// The same for each naive result. Those can be exponential, so each is judged on as many of the
// first rules as it transforms within a fixed number of steps.
Outcome textbook_forms_hold(const GrammarCase& sample, const std::vector<Form>& forms,
                            Budget& budget);

// Each optimized result reads back from .bnf, is left alone by a second transformation, and takes
// no name that the grammar has, even for a useless symbol, and none that needs quoting.
Outcome results_are_tidy(const GrammarCase& sample, const std::vector<Form>& forms, Budget& budget);

}  // namespace parsecheck
