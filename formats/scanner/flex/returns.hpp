#pragma once

#include <algorithm>
#include <map>

#include "formats/grammar/grammar_file.hpp"
#include "formats/scanner/flex/definitions.hpp"
#include "formats/text/ascii.hpp"

namespace parsecheck {

// The value without parentheses, casts and qualifiers: (int) yy::token::PLUS is PLUS.
inline CodeTokens bare_value(const CodeTokens& value) {
  CodeTokens kept;
  for (const std::string_view token : value) {
    if (token == ":" && kept.size() >= 2 && kept.back() == ":") {
      kept.resize(kept.size() - 2);
    } else if (token != "(" && token != ")" && token != "int" && token != "unsigned" &&
               token != "char") {
      kept.push_back(token);
    }
  }
  return kept;
}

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
  ReturnedTokens(const GrammarFile& grammar, CodeDefinitions& definitions, Budget& budget)
      : definitions_(definitions), budget_(budget) {
    // A grammar that writes characters as literals means no character by a name, as in %token A.
    const bool has_literals = std::ranges::any_of(grammar.aliases, &TerminalAlias::is_character);
    for (const Symbol terminal : grammar.grammar.terminals()) {
      const std::string& name = grammar.grammar.names[terminal];
      by_name_[name] = by_name_[grammar.token_prefix + name] = terminal;
      if (name.size() == 1 && !has_literals) by_character_[name[0]] = terminal;
    }
    for (const TerminalAlias& alias : grammar.aliases) {
      if (alias.text.size() != 1) continue;
      if (alias.is_character || !by_character_.contains(alias.text[0])) {
        by_character_[alias.text[0]] = alias.terminal;
      }
    }
  }

  // If an action has several returns, the last one counts, since it tends to be the normal case.
  ActionResult result_of(const CodeTokens& action) {
    const std::vector<Return> returns = returns_in(action);
    if (returns.empty()) return result_of_macro(action);
    for (const Return& statement : returns | std::views::reverse) {
      std::optional<ActionResult> result = mention_in(statement.value);
      if (!result) result = result_of_function(statement.value);
      if (!result) continue;
      result->is_guess |= !statement.certain;
      return *result;
    }
    const CodeTokens value = bare_value(returns.back().value);
    const bool is_plain = (value.size() == 1 && is_constant(value[0])) ||
                          (!value.empty() && value[0].starts_with("make_"));
    return {.foreign_token = is_plain ? std::string(value[0]) : "an unknown token",
            .is_guess = !is_plain || !returns.back().certain};
  }

  std::optional<Symbol> named(std::string_view name) const {
    const auto found = by_name_.find(name);
    return found == by_name_.end() ? std::nullopt : std::optional(found->second);
  }

  const std::map<char, Symbol>& by_character() const { return by_character_; }

 private:
  // A variable, a macro of the file or a token's number may stand for any terminal.
  bool is_constant(std::string_view value) {
    if (!is_code_name(value)) return value == "0" || character_literal(value);
    return std::ranges::none_of(value, ascii::is_lower) && definitions_.of(value).body.empty();
  }

  // The first terminal that the value mentions. It is a guess if the value has more to it.
  std::optional<ActionResult> mention_in(const CodeTokens& written) const {
    const CodeTokens value = bare_value(written);
    for (std::size_t i = 0; i < value.size(); ++i) {
      std::string_view token = value[i];
      const bool is_starred = token == "*" && i + 1 < value.size() && value[i + 1] == "yytext";
      if (is_starred || (token == "yytext" && i + 2 < value.size() && value[i + 1] == "[" &&
                         value[i + 2] == "0")) {
        return ActionResult{.is_first_byte = true,
                            .is_guess = value.size() != (is_starred ? 2 : 4)};
      }
      const bool is_maker = token.starts_with("make_");
      const bool is_guess = i > 0 || (value.size() > 1 && !is_maker);
      if (const auto character = character_literal(token)) {
        const auto found = by_character_.find(*character);
        if (found != by_character_.end()) return ActionResult{found->second, "", false, is_guess};
      }
      if (!is_code_name(token)) continue;
      if (is_maker) token.remove_prefix(5);
      if (const auto terminal = named(token)) return ActionResult{terminal, "", false, is_guess};
    }
    return std::nullopt;
  }

  std::optional<ActionResult> result_of_function(const CodeTokens& value) {
    for (const CodeTokens* body : definitions_.used_by(value)) {
      const std::vector<Return> returns = returns_in(*body);
      for (const Return& statement : returns | std::views::reverse) {
        std::optional<ActionResult> result = mention_in(statement.value);
        if (!result) continue;
        result->is_guess |= !statement.certain;
        return result;
      }
    }
    return std::nullopt;
  }

  // An action without a return may hide one: TOKEN(PLUS).
  ActionResult result_of_macro(const CodeTokens& action) {
    if (mentions(action, "yyterminate")) {
      const auto has = [&](std::string_view word) { return mentions(action, word); };
      return {.foreign_token = "an early end", .is_guess = has("if") || has("switch") || has("?")};
    }
    for (auto call = action.begin(); call != action.end(); ++call) {
      const bool is_macro_name =
          is_code_name(*call) && std::ranges::none_of(*call, ascii::is_lower);
      if (!is_macro_name || *call == "BEGIN") continue;
      const auto bodies = definitions_.used_by({*call});
      const std::vector<Return> returns =
          bodies.empty() ? std::vector<Return>() : returns_in(*bodies[0]);
      const bool has_arguments = call + 1 != action.end() && call[1] == "(";
      if (returns.empty() && (!bodies.empty() || !has_arguments)) continue;
      const CodeTokens arguments(call + 1, std::find(call, action.end(), ";"));
      budget_.spend(arguments.size());
      std::optional<ActionResult> result = mention_in(arguments);
      if (!result) result = result_of_function({*call});
      if (!result && returns.empty()) continue;
      if (!result) return {.foreign_token = "an unknown token", .is_guess = true};
      result->is_guess |= returns.size() != 1;
      return *result;
    }
    return {};
  }

  CodeDefinitions& definitions_;
  Budget& budget_;
  std::map<std::string, Symbol, std::less<>> by_name_;
  std::map<char, Symbol> by_character_;
};

}  // namespace parsecheck
