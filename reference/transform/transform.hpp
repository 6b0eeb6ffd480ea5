#pragma once

#include <optional>

#include "model/budget.hpp"
#include "model/grammar.hpp"

namespace parsecheck::reference {

// The textbook transformations; several are exponential. Each result is reduced, so it has no rule
// if the language is empty. Terminals keep their numbers. Only `reduced` keeps precedence.

Grammar reduced(const Grammar& grammar, Budget& budget);
Grammar without_empty_rules(const Grammar& grammar, Budget& budget);
Grammar without_unit_rules(const Grammar& grammar, Budget& budget);
Grammar without_left_recursion(const Grammar& grammar, Budget& budget);
Grammar left_factored(const Grammar& grammar, Budget& budget);
Grammar chomsky_form(const Grammar& grammar, Budget& budget);
Grammar greibach_form(const Grammar& grammar, Budget& budget);

// The shapes that the transformations promise. Each function below returns a rule that breaks its
// shape, if there is one.

std::optional<RuleId> useless_rule(const Grammar& grammar, Budget& budget);
// A → ε, unless A is the start symbol and on no right side.
std::optional<RuleId> empty_rule(const Grammar& grammar, Budget& budget);
// A → B
std::optional<RuleId> unit_rule(const Grammar& grammar, Budget& budget);
// A step of A ⇒+ Aβ.
std::optional<RuleId> left_recursive_rule(const Grammar& grammar, Budget& budget);
// The second of A → Xα and A → Xβ, or of A → ε twice.
std::optional<RuleId> unfactored_rule(const Grammar& grammar, Budget& budget);
// Neither A → B C nor A → a, nor the one ε rule that is allowed.
std::optional<RuleId> non_chomsky_rule(const Grammar& grammar, Budget& budget);
// Neither A → a B1…Bn with n ≥ 0, nor the one ε rule that is allowed.
std::optional<RuleId> non_greibach_rule(const Grammar& grammar, Budget& budget);

}  // namespace parsecheck::reference
