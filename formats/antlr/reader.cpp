#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "formats/antlr/antlr.hpp"
#include "formats/antlr/end_of_input.hpp"
#include "formats/antlr/operators.hpp"
#include "formats/antlr/syntax.hpp"
#include "formats/antlr/vocabulary.hpp"
#include "formats/grammar/reader_limits.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/cursor.hpp"

namespace parsecheck {
namespace antlr {
namespace {

using Kind = Element::Kind;
using Names = std::set<std::string>;

constexpr std::size_t most_listed_lines = 5;

std::vector<const Rule*> parser_rules(const File& file) {
  std::vector<const Rule*> rules;
  for (const Rule& rule : file.rules) {
    if (!rule.is_token) rules.push_back(&rule);
  }
  if (!rules.empty()) return rules;
  throw file.source->error_at(
      file.name.at,
      "this grammar has no parser rules. Give the parser grammar instead; it "
      "finds its lexer through tokenVocab or --lexer");
}

class Builder {
 public:
  Builder(const Source& source, const std::optional<std::string>& lexer_path, Budget& budget)
      : budget_(budget),
        parser_(read_with_imports(source)),
        rules_(parser_rules(parser_)),
        lexer_(lexer_of(parser_, lexer_path, warnings_)),
        vocabulary_(parser_, lexer_, warnings_) {
    for (const Rule* rule : rules_) by_name_.emplace(rule->name.text, rule);
  }

  GrammarFile build(const std::optional<std::string>& start) && {
    std::vector<ParserRule> rules;
    for (const Rule* rule : rules_) rules.push_back(translated(*rule));
    const std::string start_name = start ? *start : chosen_start();
    if (!by_name_.contains(start_name)) throw unknown_start(*parser_.source, start_name);
    GrammarFile file = plain_rules(std::move(rules));
    Grammar& grammar = file.grammar;
    grammar.start = std::ranges::find(grammar.names, start_name) - grammar.names.begin();
    remove_end_of_input(file, budget_);
    unrank_other_rules(grammar);

    file.aliases = vocabulary_.aliases();
    note_predicates(file);
    if (lexer_.source) {
      LexerFile lexer = lexicon_of(
          lexer_, [&](const std::string& name, const Element*) { return vocabulary_.find(name); },
          budget_);
      file.lexicon = std::move(lexer.lexicon);
      std::ranges::move(lexer.warnings, std::back_inserter(warnings_));
    }
    file.warnings = std::move(warnings_);
    return file;
  }

 private:
  std::string chosen_start() {
    const Rule& start = natural_start(rules_, by_name_, budget_);
    if (&start != rules_[0]) {
      warn_once(warnings_, {{start.source.get(), start.name.at}},
                start.name.text + " is taken as the start, since it reads EOF (see --start)");
    }
    return start.name.text;
  }

  Ebnf leaf(Ebnf::Kind kind, const std::string& name) {
    Ebnf result{kind, name};
    budget_.spend(2 * steps_to_copy(result));
    return result;
  }

  ParserRule translated(const Rule& rule) {
    ParserRule result;
    for (const auto& [body, line, is_right_associative, commands] : rule.alternatives) {
      budget_.spend(40 + rule.name.text.size() / 4);
      result.push_back(
          {{rule.name.text, ebnf_of(body, rule), line, {}, {}, rule.source}, is_right_associative});
    }
    return result;
  }

  Ebnf ebnf_of(const Element& element, const Rule& rule) {
    if (element.kind == Kind::literal)
      return leaf(Ebnf::Kind::terminal, vocabulary_.token_of(element));
    if (element.kind == Kind::any || element.kind == Kind::complement) {
      return all_tokens_but(element.parts, rule);
    }
    if (element.kind == Kind::name) {
      if (is_token_name(element.text)) return leaf(Ebnf::Kind::terminal, element.text);
      if (by_name_.contains(element.text)) return leaf(Ebnf::Kind::nonterminal, element.text);
      throw rule.source->error_at(element.at,
                                  fmt::format("there is no rule {}.{}", element.text,
                                              hint_for(element.text, vocabulary_.names())));
    }
    Ebnf result{element.kind == Kind::sequence   ? Ebnf::Kind::sequence
                : element.kind == Kind::choice   ? Ebnf::Kind::choice
                : element.kind == Kind::optional ? Ebnf::Kind::optional
                : element.kind == Kind::star     ? Ebnf::Kind::star
                                                 : Ebnf::Kind::plus};
    result.name = element.guard;
    result.offset = element.at;
    for (const Element& part : element.parts) result.parts.push_back(ebnf_of(part, rule));
    return result;
  }

  Ebnf all_tokens_but(const std::vector<Element>& parts, const Rule& rule) {
    Names excluded;
    for (const Element& part : parts) {
      for_each_element(part, [&](const Element& member) {
        if (member.kind == Kind::literal) {
          excluded.insert(vocabulary_.token_of(member));
        } else if (member.kind == Kind::name && is_token_name(member.text)) {
          excluded.insert(member.text);
        } else if (member.kind != Kind::choice &&
                   (member.kind != Kind::sequence || member.parts.size() != 1)) {
          throw rule.source->error_at(member.at, "after ~ come only single tokens");
        }
      });
    }
    Ebnf choice{Ebnf::Kind::choice};
    for (const std::string& name : vocabulary_.terminals()) {
      if (!excluded.contains(name)) choice.parts.push_back(leaf(Ebnf::Kind::terminal, name));
    }
    return choice;
  }

  // The last terminal of the result is EOF.
  GrammarFile plain_rules(std::vector<ParserRule> rules) {
    const std::vector<RankedTerminals> levels = declare_precedence(rules);
    std::vector<EbnfAlternative> alternatives;
    std::map<std::string, Helper> layers;
    for (ParserRule& rule : rules) {
      if (levels.empty()) {
        std::ranges::move(in_layers(rule, vocabulary_.names(), layers, budget_),
                          std::back_inserter(alternatives));
      } else {
        for (ParserAlternative& one : rule) alternatives.push_back(std::move(one.written));
      }
    }
    std::vector<PrecedenceLevel> precedence;
    std::size_t ranked = 0;
    for (const auto& [associativity, names] : levels) {
      precedence.push_back({associativity});
      for (const std::string& name : names) {
        vocabulary_.add(name);
        precedence.back().terminals.push_back(vocabulary_.find(name).value_or(0));
        ++ranked;
      }
    }
    if (ranked > 0 && ranked == vocabulary_.terminals().size()) vocabulary_.add("no_precedence");
    std::vector<std::string> terminals = vocabulary_.terminals();
    terminals.emplace_back("EOF");
    GrammarFile file = plain_grammar(alternatives, terminals, budget_);
    file.grammar.precedence = std::move(precedence);
    file.precedence_keeps_words = true;
    for (auto& [name, layer] : layers) file.helpers[name] = std::move(layer);
    return file;
  }

  // A rule that is no operator must have no precedence. By yacc's default it would take that of its
  // last terminal, so it gets a %prec with a terminal that has none.
  static void unrank_other_rules(Grammar& grammar) {
    std::set<Symbol> ranked;
    for (const auto& level : grammar.precedence) {
      ranked.insert(level.terminals.begin(), level.terminals.end());
    }
    Symbol unranked = 0;
    while (ranked.contains(unranked)) ++unranked;
    const auto is_token = [&](Symbol symbol) { return grammar.is_terminal(symbol); };
    for (parsecheck::Rule& rule : grammar.rules) {
      const auto last = std::find_if(rule.rhs.rbegin(), rule.rhs.rend(), is_token);
      if (!rule.prec && last != rule.rhs.rend() && ranked.contains(*last)) rule.prec = unranked;
    }
  }

  void note_predicates(GrammarFile& file) {
    Places places;
    std::vector<std::string> lines;
    for (const Rule* rule : rules_) {
      for (const std::size_t at : rule->predicates) {
        places.emplace_back(rule->source.get(), at);
        if (lines.size() == most_listed_lines) lines.emplace_back("…");
        if (lines.size() > most_listed_lines) continue;
        lines.push_back(std::to_string(LineCounter(rule->source->text).line_of(at)));
      }
    }
    if (places.empty()) return;
    note_guards(file, places.size() == 1 ? fmt::format("a semantic predicate (line {})", lines[0])
                                         : fmt::format("{} semantic predicates (lines {})",
                                                       places.size(), fmt::join(lines, ", ")));
    warn_once(warnings_, places,
              "a semantic predicate is taken as true, so ANTLR may accept fewer words");
  }

  Budget& budget_;
  std::vector<std::string> warnings_;
  File parser_;
  std::vector<const Rule*> rules_;
  File lexer_;  // without a source if there is none
  Vocabulary vocabulary_;
  RulesByName by_name_;
};

}  // namespace
}  // namespace antlr

bool is_antlr_grammar(const Source& source) {
  return ascii::lower_case(source.name).ends_with(".g4") || antlr::has_header(source);
}

GrammarFile read_antlr(const Source& source, const std::optional<std::string>& start,
                       const std::optional<std::string>& lexer_path) {
  return read_within_limit(source, [&](Budget& budget) {
    return antlr::Builder(source, lexer_path, budget).build(start);
  });
}

LexerFile read_antlr_lexicon(const Source& source, const GrammarFile& grammar) {
  const antlr::File file = antlr::read_with_imports(source);
  if (std::ranges::none_of(file.rules, &antlr::Rule::is_token)) {
    throw source.error_at(file.name.at, "this grammar has no lexer rules");
  }
  std::map<std::string, Symbol> by_name;
  for (const Symbol terminal : grammar.grammar.terminals()) {
    by_name.emplace(grammar.grammar.names[terminal], terminal);
  }
  std::map<std::string, Symbol> by_text = by_name;
  for (const TerminalAlias& alias : grammar.aliases) by_text[alias.text] = alias.terminal;
  const auto terminal_of = [&](const std::string& name,
                               const antlr::Element* literal) -> std::optional<Symbol> {
    if (by_name.contains(name)) return by_name.at(name);
    if (literal != nullptr && by_text.contains(literal->text)) return by_text.at(literal->text);
    return std::nullopt;
  };
  return read_within_limit(
      source, [&](Budget& budget) { return antlr::lexicon_of(file, terminal_of, budget); });
}

}  // namespace parsecheck
