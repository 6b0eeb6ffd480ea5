#include "formats/bnf/syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "formats/grammar/associativity.hpp"
#include "formats/grammar/notation.hpp"
#include "formats/grammar/reader_limits.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

using Kind = BnfToken::Kind;
using Tokens = std::span<const BnfToken>;

class SyntaxReader {
 public:
  explicit SyntaxReader(const Source& source) : source_(source) {}

  BnfSyntax read() && {
    std::size_t token_count = 0;
    is_classic_ = starts_as_classic_bnf(std::string_view(source_.text).substr(past_comments(0)));
    for (std::size_t begin = past_comments(0); begin < source_.text.size();) {
      const std::size_t end = line_end(source_.text, begin);
      const std::vector<BnfToken> line = bnf_tokens(source_, begin, end, token_count, is_classic_);
      token_count += line.size();
      if (!line.empty()) read_line(line);
      begin = past_comments(end);
    }
    if (syntax_.rules.empty() && syntax_.nonterminals.empty()) {
      throw source_.error_at(0, "the grammar has no rules; a rule looks like S -> a S | ε");
    }
    return std::move(syntax_);
  }

 private:
  // Comments stand only at the start of a line: later, their marks are terminals.
  std::size_t past_comments(std::size_t at) const {
    const std::string_view text = source_.text;
    at += title_length(text.substr(at));
    at += spaces_length(text.substr(at));
    if (comment_length(text.substr(at)) == 0) return at;
    throw source_.error_at(at, "this comment is never closed");
  }

  void require(bool holds, const BnfToken& token, std::string_view cause) const {
    if (!holds) throw source_.error_at(token.offset, cause);
  }

  void read_line(Tokens line) {
    const BnfToken& first = line.front();
    if (first.kind == Kind::directive) return read_declaration(first, line.subspan(1));
    if (first.kind == Kind::bar) {
      require(!syntax_.rules.empty(), first, "'|' continues a rule, but there is none above it");
      return read_alternatives(syntax_.rules.back().lhs, line.subspan(1));
    }
    require(first.kind != Kind::arrow, first, "the rule has no left side");
    // Classic BNF wraps a long rule, and indents the rest of it.
    const bool is_indented = first.offset > 0 && source_.text[first.offset - 1] != '\n';
    if (is_classic_ && is_indented && !syntax_.rules.empty() &&
        std::ranges::count(line, Kind::arrow, &BnfToken::kind) == 0) {
      return read_alternatives(syntax_.rules.back().lhs, line, true);
    }
    if (line.size() < 2 || line[1].kind != Kind::arrow) {
      require(!first.text.starts_with('%'), first, "unknown directive " + first.text);
      throw source_.error_at(line[line.size() < 2 ? 0 : 1].offset,
                             fmt::format("expected an arrow (->, → or ::=) after {}", first.text));
    }
    require(first.kind != Kind::quoted, first, "quotes make a terminal, which cannot have a rule");
    require(first.kind != Kind::empty, first, "the empty word cannot have a rule");
    check_name_length(source_, first.offset, first.text);
    read_alternatives(first, line.subspan(2));
  }

  // Takes `lhs` by value: the caller's may be in a rule, and rules move.
  void read_alternatives(const BnfToken lhs, Tokens tokens, bool goes_on = false) {
    if (!goes_on) syntax_.rules.push_back({lhs, tokens.empty() ? lhs.offset : tokens[0].offset});
    for (auto token = tokens.begin(); token != tokens.end(); ++token) {
      require(
          token->kind != Kind::arrow, *token,
          "a second arrow; give each rule its own line, or quote the arrow if it is a terminal");
      BnfSyntax::Alternative& rule = syntax_.rules.back();
      if (token->is_symbol()) {
        if (rule.rhs.empty()) rule.offset = token->offset;
        rule.rhs.push_back(*token);
      } else if (token->kind == Kind::bar) {
        syntax_.rules.push_back({lhs, token->offset});
      } else if (token->kind == Kind::directive) {
        require(token->text == "prec", *token, "a declaration needs a line of its own");
        require(!rule.prec, *token, "a rule can have only one %prec");
        require(token + 1 != tokens.end() && token[1].is_symbol(), *token,
                "%prec needs a terminal");
        rule.prec = *++token;
      }
    }
  }

  void read_declaration(const BnfToken& directive, Tokens names) {
    require(directive.text != "prec", directive, "%prec belongs at the end of an alternative");
    require(!names.empty(), directive, fmt::format("%{} needs a symbol", directive.text));
    for (const BnfToken& name : names) {
      require(name.is_symbol(), name, "expected a symbol; quote this if it is a terminal");
    }
    if (const auto associativity = associativity_named(directive.text)) {
      syntax_.precedence.push_back({*associativity, {names.begin(), names.end()}});
    } else if (directive.text == "start") {
      require(!syntax_.start && names.size() == 1, names.back(), "a second start symbol");
      syntax_.start = names.front();
    } else {
      auto& declared = directive.text == "token" ? syntax_.terminals : syntax_.nonterminals;
      declared.insert(declared.end(), names.begin(), names.end());
    }
  }

  const Source& source_;
  bool is_classic_ = false;
  BnfSyntax syntax_;
};

}  // namespace

BnfSyntax read_bnf_syntax(const Source& source) { return SyntaxReader(source).read(); }

}  // namespace parsecheck
