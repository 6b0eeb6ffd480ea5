#pragma once

#include <string>
#include <string_view>

#include "model/expression.hpp"

namespace parsecheck {

// EBNF, PEGs and GBNF write an expression alike: names, "text", [a-z], [^a], parentheses, the
// suffixes ? * + {2,3} and the prefixes & and !. They differ in these marks.
struct RuleNotation {
  std::string_view arrow;
  std::string_view bar;
  std::string_view empty;
};

inline constexpr RuleNotation ebnf_notation{" -> ", " | ", "ε"};
inline constexpr RuleNotation peg_notation{" <- ", " / ", "\"\""};
inline constexpr RuleNotation gbnf_notation{" ::= ", " | ", "\"\""};

// One line for each rule, the start rule first, each with its line end. A character that is not
// printable ASCII is written as \xHH, \uHHHH or \UHHHHHHHH.
std::string show_rules(const ExpressionGrammar& grammar, const RuleNotation& notation);

}  // namespace parsecheck
