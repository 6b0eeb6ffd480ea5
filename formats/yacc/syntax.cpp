#include "formats/yacc/syntax.hpp"

#include <algorithm>
#include <array>
#include <ranges>

#include <fmt/core.h>

#include "formats/grammar/associativity.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

using Kind = YaccToken::Kind;

// These shape the generated code and leave the grammar as it is.
constexpr std::string_view other_directives =
    "code debug define defines destructor error-verbose expect expect-rr file-prefix "
    "fixed-output-files glr-parser header ident initial-action language lex-param locations "
    "name-prefix no-lines nondeterministic-parser output param parse-param printer pure-parser "
    "require skeleton token-table type union verbose yacc";
constexpr std::string_view grammar_directives =
    "token nterm start left right nonassoc precedence default-prec no-default-prec prec empty "
    "dprec merge";

std::vector<std::string> directives_in(std::string_view names) {
  std::vector<std::string> directives;
  for (const auto name : std::views::split(names, ' ')) {
    directives.push_back('%' + std::string(name.begin(), name.end()));
  }
  return directives;
}

// Today's spelling of a directive, or nothing for another token.
std::string directive_of(const YaccToken& token) {
  if (token.kind != Kind::directive) return "";
  constexpr std::array<std::array<std::string_view, 2>, 7> renamed{{{"%term", "%token"},
                                                                    {"%0", "%token"},
                                                                    {"%binary", "%nonassoc"},
                                                                    {"%2", "%nonassoc"},
                                                                    {"%<", "%left"},
                                                                    {"%>", "%right"},
                                                                    {"%=", "%prec"}}};
  for (const auto& [old, today] : renamed) {
    if (token.text == old) return std::string(today);
  }
  std::string name(token.text);
  std::ranges::replace(name, '_', '-');
  return name;
}

bool is_symbol(Kind kind) {
  return kind == Kind::name || kind == Kind::character || kind == Kind::string;
}

class Parser {
 public:
  explicit Parser(const Source& source) : source_(source), tokens_(yacc_tokens(source)) {}

  YaccSyntax run() && {
    while (!accept(Kind::separator)) {
      if (sees(Kind::rule_name) || sees(Kind::end)) throw expected("%% before the rules");
      if (accept(Kind::prologue) || accept(Kind::semicolon)) continue;
      if (!sees(Kind::directive)) throw expected("a declaration or %%");
      read_declaration();
    }
    std::optional<YaccToken> lhs;
    while (!sees(Kind::end)) {
      if (accept(Kind::semicolon) || accept(Kind::prologue)) continue;
      if (sees(Kind::directive)) {
        read_declaration();
        lhs.reset();
        continue;
      }
      if (sees(Kind::rule_name)) lhs = peek();
      if (!lhs || !(sees(Kind::rule_name) || sees(Kind::bar))) {
        throw expected("a rule, which starts with a name and a colon");
      }
      read_alternative(*lhs);
    }
    if (syntax_.rules.empty()) throw peek().error(source_, "the grammar has no rules");
    return std::move(syntax_);
  }

 private:
  const YaccToken& peek() const { return tokens_[at_]; }
  const YaccToken& take() { return tokens_[at_++]; }
  bool sees(Kind kind) const { return peek().kind == kind; }
  std::optional<YaccToken> accept(Kind kind) {
    return sees(kind) ? std::optional(take()) : std::nullopt;
  }

  InputError expected(std::string_view what) const {
    return peek().error(source_, fmt::format("expected {}", what));
  }

  // The symbols that follow, of which there must be one. Tags may stand between them.
  template <class Use>
  void for_each_symbol(Use use) {
    do {
      accept(Kind::tag);
      if (sees(Kind::rule_name)) throw expected("a symbol before the next rule");
      if (!is_symbol(peek().kind)) throw expected("a symbol");
      use(take());
    } while (sees(Kind::tag) || is_symbol(peek().kind));
  }

  void read_declaration() {
    const YaccToken& written = take();
    const std::string directive = directive_of(written);
    if (directive == "%token") {
      for_each_symbol([&](const YaccToken& name) {
        syntax_.terminals.push_back(
            {name, accept(Kind::number),
             name.kind == Kind::string ? std::nullopt : accept(Kind::string)});
      });
    } else if (const auto associativity = associativity_named(directive.substr(1))) {
      auto& level = syntax_.precedence.emplace_back(YaccSyntax::Level{*associativity});
      for_each_symbol([&](const YaccToken& name) {
        syntax_.terminals.push_back({name, accept(Kind::number)});
        level.terminals.push_back(name);
      });
    } else if (directive == "%nterm" || directive == "%start") {
      auto& names = directive == "%nterm" ? syntax_.nonterminals : syntax_.starts;
      for_each_symbol([&](const YaccToken& name) { names.push_back(name); });
    } else if (directive == "%default-prec" || directive == "%no-default-prec") {
      syntax_.default_prec = directive == "%default-prec";
    } else {
      skip_declaration(written, directive);
    }
  }

  void skip_declaration(const YaccToken& written, const std::string& directive) {
    static const std::vector<std::string> others = directives_in(other_directives);
    if (std::ranges::count(others, directive) == 0) {
      std::vector<std::string> known = directives_in(grammar_directives);
      if (std::ranges::count(known, directive) > 0) {
        throw written.error(source_, fmt::format("{} belongs inside a rule", directive));
      }
      known.insert(known.end(), others.begin(), others.end());
      throw written.error(source_, fmt::format("unknown directive {}.{}", clipped(written.text, 60),
                                               suggestion(directive, known)));
    }
    if (directive == "%define" && peek().text == "api.token.prefix") {
      const YaccToken& value = tokens_[at_ + 1];
      if (value.kind == Kind::code || value.kind == Kind::string) {
        syntax_.token_prefix = trimmed(value.text.substr(1, value.text.size() - 2));
      }
    }
    while (is_symbol(peek().kind) || sees(Kind::number) || sees(Kind::tag) || sees(Kind::code) ||
           sees(Kind::equals)) {
      take();
    }
  }

  // From the rule's name or the bar.
  void read_alternative(const YaccToken& lhs) {
    YaccSyntax::Alternative rule{lhs, take()};
    if (is_symbol(peek().kind) || sees(Kind::code) || directive_of(peek()) == "%empty") {
      rule.first = peek();
    }
    std::optional<YaccToken> empty;
    for (;;) {
      if (sees(Kind::tag) || sees(Kind::equals)) {
        take();
        if (!sees(Kind::code)) throw expected("an action in braces");
      }
      if (sees(Kind::predicate)) {
        syntax_.run_time_choices.push_back(peek());
        rule.guard = {rule.guard.text + std::string(peek().text) + std::to_string(rule.rhs.size())};
      }
      if (is_symbol(peek().kind) || sees(Kind::code) || sees(Kind::predicate)) {
        rule.rhs.push_back(take());
      } else if (directive_of(peek()) == "%empty") {
        empty = take();
      } else if (!read_annotation(rule)) {
        break;
      }
    }
    if (sees(Kind::number)) throw expected("a symbol; a digit needs quotes");
    if (!rule.rhs.empty() && !is_symbol(rule.rhs.back().kind)) rule.rhs.pop_back();
    if (empty && !rule.rhs.empty())
      throw empty->error(source_, "%empty in a rule that is not empty");
    syntax_.rules.push_back(std::move(rule));
  }

  bool read_annotation(YaccSyntax::Alternative& rule) {
    const std::string directive = directive_of(peek());
    if (directive == "%prec") {
      if (rule.prec) throw peek().error(source_, "a rule has at most one %prec");
      take();
      if (!is_symbol(peek().kind)) throw expected("a token after %prec");
      rule.prec = take();
    } else if (directive == "%merge") {
      syntax_.run_time_choices.push_back(take());
      rule.guard.text += directive + std::string(peek().text);
      if (!accept(Kind::tag)) throw expected("a <function> after %merge");
    } else if (directive == "%dprec" || directive == "%expect" || directive == "%expect-rr") {
      if (directive == "%dprec") syntax_.run_time_choices.push_back(peek());
      take();
      if (directive == "%dprec") rule.guard.text += directive + std::string(peek().text);
      if (!accept(Kind::number)) throw expected("a number after " + directive);
    } else {
      return false;
    }
    return true;
  }

  const Source& source_;
  std::vector<YaccToken> tokens_;
  std::size_t at_ = 0;
  YaccSyntax syntax_;
};

}  // namespace

YaccSyntax read_yacc_syntax(const Source& source) { return Parser(source).run(); }

}  // namespace parsecheck
