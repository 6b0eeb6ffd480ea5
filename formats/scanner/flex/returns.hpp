#pragma once

#include <map>

#include "formats/grammar/grammar_file.hpp"
#include "formats/scanner/flex/definitions.hpp"

namespace parsecheck {

// What an action hands to the parser.
struct ActionResult {
  std::optional<Symbol> terminal{};
  std::string foreign_token{};
  bool is_first_byte = false;  // yytext[0]
  bool is_guess = false;
};

// Finds the grammar's terminals in the return statements of actions.
class ReturnedTokens {
 public:
  ReturnedTokens(const GrammarFile& grammar, CodeDefinitions& definitions, Budget& budget);

  ActionResult result_of(const CodeTokens& action);

  std::optional<Symbol> named(std::string_view name) const;
  const std::map<char, Symbol>& by_character() const { return by_character_; }

 private:
  std::optional<ActionResult> mention_in(const CodeTokens& written) const;
  std::optional<ActionResult> result_of_function(const CodeTokens& value);
  ActionResult result_of_macro(const CodeTokens& action);

  CodeDefinitions& definitions_;
  Budget& budget_;
  std::map<std::string, Symbol, std::less<>> by_name_;
  std::map<char, Symbol> by_character_;
};

}  // namespace parsecheck
