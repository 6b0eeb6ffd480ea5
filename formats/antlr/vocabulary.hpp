#pragma once

#include <map>
#include <set>

#include "formats/antlr/syntax.hpp"
#include "formats/grammar/grammar_file.hpp"
#include "formats/grammar/notation.hpp"
#include "formats/text/text.hpp"

namespace parsecheck::antlr {

// What may have been meant by a name that nothing defines, as a sentence after a space.
inline std::string hint_for(const std::string& name, const std::set<std::string>& names) {
  if (suggests_epsilon(name)) return " The empty word is an empty alternative.";
  return suggestion(name, {names.begin(), names.end()});
}

// The lexer rule that ANTLR makes up for a literal that appears only in parser rules.
inline Rule implicit_token(const std::string& name, const Element& literal, const Rule& user) {
  return {.source = user.source,
          .name = {name, literal.at},
          .is_token = true,
          .mode = std::string(default_mode),
          .alternatives = {{{.kind = Element::Kind::sequence, .parts = {literal}}}}};
}

// The terminals of a parser grammar, and the names that are in use.
class Vocabulary {
 public:
  // A combined grammar's lexer gets a rule for each literal that has none.
  Vocabulary(const File& parser, File& lexer, std::vector<std::string>& warnings) {
    for (const Rule& rule : parser.rules) names_.insert(rule.name.text);
    for (const Rule& rule : lexer.rules) {
      names_.insert(rule.name.text);
      if (const Element* literal = sole_literal(rule)) {
        literals_.emplace(literal->text, Literal{rule.name.text, literal->spelling});
      }
    }
    for (const std::string& name : visible_tokens(lexer)) add(name);
    for (const std::string& name : parser.tokens) add(name);
    std::string hint;
    Places unknown = add_names(parser, hint);
    const std::vector<Rule> implicit = add_literals(parser);
    if (parser.kind == File::Kind::combined) {
      lexer.rules.insert(lexer.rules.begin(), implicit.begin(), implicit.end());
    } else {
      for (const Rule& rule : implicit) unknown.emplace_back(rule.source.get(), rule.name.at);
    }
    if (!lexer.source || unknown.empty()) return;
    warn_once(warnings, unknown, "no lexer rule gives this token");
    if (!hint.empty()) warnings.back() += '.' + hint;
  }

  // All terminals except EOF.
  const std::vector<std::string>& terminals() const { return terminals_; }

  void add(const std::string& name) {
    if (name != "EOF" && symbols_.emplace(name, terminals_.size()).second) {
      terminals_.push_back(name);
      names_.insert(name);
    }
  }

  std::optional<Symbol> find(const std::string& name) const {
    const auto found = symbols_.find(name);
    return found == symbols_.end() ? std::nullopt : std::optional(found->second);
  }

  const std::string& token_of(const Element& literal) const {
    return literals_.at(literal.text).token;
  }

  std::vector<TerminalAlias> aliases() const {
    std::vector<TerminalAlias> all;
    for (const auto& [text, literal] : literals_) {
      if (const auto terminal = find(literal.token))
        all.push_back({*terminal, literal.spelling, text});
    }
    return all;
  }

  // The names of all rules and terminals.
  std::set<std::string>& names() { return names_; }

 private:
  struct Literal {
    std::string token;
    std::string spelling;
  };

  // Adds the tokens that the parser rules name. Returns the places of those that nothing defines,
  // and sets `hint` for the first of them.
  Places add_names(const File& parser, std::string& hint) {
    Places unknown;
    for (const Rule& rule : parser.rules) {
      if (rule.is_token) continue;
      for_each_element(rule, Element::Kind::name, [&](const Element& name) {
        if (!is_token_name(name.text)) return;
        if (!names_.contains(name.text)) {
          if (unknown.empty()) hint = hint_for(name.text, names_);
          unknown.emplace_back(rule.source.get(), name.at);
        }
        add(name.text);
      });
    }
    return unknown;
  }

  // Adds the literals of the parser rules. Returns a new lexer rule for each literal that has none.
  std::vector<Rule> add_literals(const File& parser) {
    std::vector<Rule> implicit;
    for (const Rule& rule : parser.rules) {
      if (rule.is_token) continue;
      for_each_element(rule, Element::Kind::literal, [&](const Element& literal) {
        if (!literals_.contains(literal.text)) {
          const std::string name = name_for(literal);
          literals_.emplace(literal.text, Literal{name, literal.spelling});
          implicit.push_back(implicit_token(name, literal, rule));
        }
        add(token_of(literal));
      });
    }
    return implicit;
  }

  // A literal is named by its text without quotes, unless that is a name already or cannot be typed
  // as one word.
  std::string name_for(const Element& literal) const {
    const bool is_word = literal.spelling == "'" + literal.text + "'" &&
                         literal.text.find_first_of(" \t") == std::string::npos;
    return is_word && !names_.contains(literal.text) ? literal.text : literal.spelling;
  }

  std::set<std::string> names_{"EOF"};
  std::vector<std::string> terminals_;
  std::map<std::string, Symbol> symbols_;
  std::map<std::string, Literal> literals_;  // by text
};

}  // namespace parsecheck::antlr
