#include <fmt/core.h>

#include <unordered_map>
#include <unordered_set>

#include "formats/bnf/bnf.hpp"
#include "formats/bnf/syntax.hpp"
#include "model/text_place.hpp"

namespace parsecheck {
namespace {

// Numbers names from 0, in the order that they first come.
struct Numbering {
  std::vector<std::string> names;
  std::unordered_map<std::string_view, Symbol> numbers;

  void add(const BnfToken& token) {
    if (numbers.emplace(token.text, names.size()).second) names.push_back(token.text);
  }
};

class GrammarBuilder {
 public:
  GrammarBuilder(const Source& source, const BnfSyntax& syntax) : source_(source), syntax_(syntax) {
    for (const auto& rule : syntax.rules) nonterminals_.add(rule.lhs);
    for (const BnfToken& name : syntax.nonterminals) nonterminals_.add(name);

    for (const BnfToken& name : syntax.terminals) add_terminal(name);
    for (const auto& rule : syntax.rules) {
      for (const BnfToken& name : rule.rhs) {
        if (!is_nonterminal(name)) add_terminal(name);
      }
      if (rule.prec) add_terminal(*rule.prec);
    }
    for (const auto& level : syntax.precedence) {
      for (const BnfToken& name : level.terminals) add_terminal(name);
    }
  }

  Grammar build() const {
    Grammar grammar{terminals_.names, terminal_count(), start()};
    grammar.names.insert(grammar.names.end(), nonterminals_.names.begin(),
                         nonterminals_.names.end());
    for (const auto& written : syntax_.rules) {
      Rule& rule = grammar.rules.emplace_back(Rule{symbol(written.lhs)});
      for (const BnfToken& name : written.rhs) rule.rhs.push_back(symbol(name));
      if (written.prec) rule.prec = symbol(*written.prec);
    }
    std::unordered_set<Symbol> ranked;
    for (const auto& written : syntax_.precedence) {
      auto& level = grammar.precedence.emplace_back(PrecedenceLevel{written.associativity});
      for (const BnfToken& name : written.terminals) {
        if (!ranked.insert(symbol(name)).second) throw error(name, "already has a precedence");
        level.terminals.push_back(symbol(name));
      }
    }
    return grammar;
  }

 private:
  InputError error(const BnfToken& name, std::string_view problem) const {
    return source_.error_at(name.offset, fmt::format("{} {}", name.text, problem));
  }

  bool is_nonterminal(const BnfToken& name) const {
    return name.kind == BnfToken::Kind::name && nonterminals_.numbers.contains(name.text);
  }

  void add_terminal(const BnfToken& name) {
    if (is_nonterminal(name)) throw error(name, "is a nonterminal, but a terminal is needed here");
    terminals_.add(name);
  }

  Symbol terminal_count() const { return static_cast<Symbol>(terminals_.names.size()); }

  Symbol symbol(const BnfToken& name) const {
    return is_nonterminal(name) ? terminal_count() + nonterminals_.numbers.at(name.text)
                                : terminals_.numbers.at(name.text);
  }

  Symbol start() const {
    if (!syntax_.start) return terminal_count();
    if (!is_nonterminal(*syntax_.start)) {
      throw error(*syntax_.start, "has no rule, so it cannot be the start symbol");
    }
    return symbol(*syntax_.start);
  }

  const Source& source_;
  const BnfSyntax& syntax_;
  Numbering terminals_;
  Numbering nonterminals_;
};

}  // namespace

Grammar read_bnf(const Source& source) {
  return GrammarBuilder(source, read_bnf_syntax(source)).build();
}

GrammarFile read_presumed_bnf(const Source& source) {
  refuse_foreign_syntax(source, read_bnf_syntax(source));
  return read_bnf_with_warnings(source);
}

GrammarFile read_bnf_with_warnings(const Source& source) {
  const BnfSyntax syntax = read_bnf_syntax(source);
  GrammarFile file{GrammarBuilder(source, syntax).build(), bnf_warnings(source, syntax)};
  const auto shared = std::make_shared<const Source>(source);
  TextPlace place;
  for (const auto& rule : syntax.rules) {
    place = advanced(rule.offset < place.offset ? TextPlace{} : place, source.text, rule.offset);
    file.origins.push_back({place.line, rule.offset, shared});
  }
  return file;
}

}  // namespace parsecheck
