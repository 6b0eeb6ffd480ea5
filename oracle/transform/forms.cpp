#include "oracle/transform/transform.hpp"

#include <algorithm>

#include "optimized/transform/transform.hpp"
#include "reference/transform/transform.hpp"

namespace parsecheck {

const std::vector<Form>& all_forms() {
  static const std::vector<Form> forms = {
      {"reduced", reference::reduced, optimized::reduced, reference::useless_rule},
      {"no-empty-rules", reference::without_empty_rules, optimized::without_empty_rules,
       reference::empty_rule},
      {"no-unit-rules", reference::without_unit_rules, optimized::without_unit_rules,
       reference::unit_rule},
      {"no-left-recursion", reference::without_left_recursion, optimized::without_left_recursion,
       reference::left_recursive_rule},
      {"left-factored", reference::left_factored, optimized::left_factored,
       reference::unfactored_rule},
      {"cnf", reference::chomsky_form, optimized::chomsky_form, reference::non_chomsky_rule},
      {"gnf", reference::greibach_form, optimized::greibach_form, reference::non_greibach_rule},
  };
  return forms;
}

const Form& form_named(std::string_view name) {
  const std::vector<Form>& forms = all_forms();
  return forms.at(std::ranges::find(forms, name, &Form::name) - forms.begin());
}

std::vector<std::vector<std::string>> named_rules(const Grammar& grammar) {
  std::vector<std::vector<std::string>> rules;
  for (const Rule& rule : grammar.rules) {
    std::vector<std::string>& names = rules.emplace_back(1, grammar.names[rule.lhs]);
    for (const Symbol symbol : rule.rhs) {
      names.push_back((grammar.is_terminal(symbol) ? "t" : "n") + grammar.names[symbol]);
    }
  }
  std::ranges::sort(rules);
  return rules;
}

}  // namespace parsecheck
