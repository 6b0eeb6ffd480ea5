// Classic BNF has its names in angle brackets and its terminals in quotes. Where it spells out its
// letters or digits, as SemVer's does, it is a grammar of characters like one in EBNF.

#include <set>

#include "formats/bnf/bnf.hpp"
#include "formats/bnf/syntax.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {

std::optional<EbnfSyntax> bnf_as_specification(const Source& source, bool is_asked_for) {
  const BnfSyntax syntax = read_bnf_syntax(source);
  const bool has_declarations = syntax.start || !syntax.precedence.empty() ||
                                !syntax.terminals.empty() || !syntax.nonterminals.empty();
  if (has_declarations) return std::nullopt;
  std::set<std::string_view> defined;
  for (const auto& rule : syntax.rules) defined.insert(rule.lhs.text);

  bool is_classic = true;
  bool has_blank = false;
  std::set<char> letters;
  for (const auto& [lhs, offset, rhs, prec] : syntax.rules) {
    is_classic &= lhs.text.starts_with('<') && !prec;
    for (const BnfToken& token : rhs) {
      const std::string& text = token.text;
      if (token.kind != BnfToken::Kind::quoted) {
        is_classic &= text.size() > 2 && text.starts_with('<') && text.ends_with('>');
      } else if (text.size() == 1 && ascii::is_name_part(text[0])) {
        letters.insert(text[0]);
      } else {
        has_blank |= trimmed(text).empty();
      }
    }
  }
  letters.erase('_');
  if (!is_asked_for && !(is_classic && (has_blank || letters.size() >= 10))) return std::nullopt;

  EbnfSyntax converted;
  LineCounter lines(source.text);
  for (const auto& [lhs, offset, rhs, prec] : syntax.rules) {
    EbnfNode body{.offset = offset, .line = lines.line_of(offset)};
    for (const BnfToken& token : rhs) {
      const bool is_name =
          token.kind == BnfToken::Kind::name && (is_classic || defined.contains(token.text));
      body.parts.push_back({is_name ? EbnfNode::Kind::name : EbnfNode::Kind::text, token.offset,
                            body.line, token.text});
    }
    converted.alternatives.push_back({lhs.text, std::move(body)});
  }
  return converted;
}

}  // namespace parsecheck
