#include "queries/queries.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "formats/answers/grammar_text.hpp"
#include "formats/bnf/bnf.hpp"
#include "formats/json/grammar.hpp"

namespace parsecheck::queries {
namespace {

// If reducing the grammar is enough to give it the form, it keeps its rule order and precedence.
Grammar transformed(const Grammar& grammar, const Form& form, bool reference, Budget& budget) {
  const Form& reduction = form_named("reduced");
  Grammar reduced = (reference ? reduction.reference : reduction.optimized)(grammar, budget);
  if (reduced.rules.empty()) {
    warn(fmt::format("the language is empty: {} derives no word",
                     show_symbol(grammar, grammar.start)));
    reduced.rules.push_back({reduced.start, {reduced.start}});
    reduced.precedence.clear();
    return reduced;
  }
  Grammar result = (reference ? form.reference : form.optimized)(grammar, budget);
  if (result.rules.size() == reduced.rules.size() &&
      result.names[result.start] == reduced.names[reduced.start] &&
      named_rules(result) == named_rules(reduced)) {
    return reduced;
  }
  if (!grammar.precedence.empty()) {
    warn("precedence is not carried over: the result has every sentence that the rules derive");
  }
  return result;
}

}  // namespace

Exit print_transformed(const Grammar& grammar, const Form& form, const Settings& settings) {
  const auto result = within(settings.steps(), [&](Budget& budget) {
    return transformed(grammar, form, settings.by_reference, budget);
  });
  if (!result) {
    return print_past_budget(fmt::format("building the form {}", form.name), {"rules"},
                             settings.json);
  }
  if (settings.json)
    print_json(grammar_to_json(*result));
  else
    write(write_bnf(*result));
  return Exit::holds;
}

}  // namespace parsecheck::queries
