#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/grammar/grammar_file.hpp"
#include "model/expression.hpp"

// GBNF, the grammars of llama.cpp, as its grammars/README.md defines them.
namespace parsecheck {

// The rules in the order of the file. `start` names another start rule than root, and `offsets`
// gets the place of each rule.
ExpressionGrammar read_gbnf_rules(const Source& source,
                                  const std::optional<std::string>& start = {},
                                  std::vector<std::size_t>* offsets = nullptr);

// The same as plain rules, with a lexer for their characters.
GrammarFile read_gbnf(const Source& source);

}  // namespace parsecheck
