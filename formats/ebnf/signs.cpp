#include <algorithm>

#include "formats/ebnf/ebnf.hpp"
#include "formats/ebnf/syntax.hpp"
#include "formats/grammar/notation.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/text.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

using Kind = EbnfToken::Kind;

// [a-z] or [^"], which no other notation writes without spaces.
bool is_plainly_a_set(const EbnfToken& token) {
  const std::string& text = token.text;
  return token.kind == Kind::set && text.size() > 1 && text.find(' ') == std::string::npos &&
         (text[0] == '^' || (text.size() > 2 && text.find('-') != std::string::npos));
}

// x?, 'x'+ or (…)*, but not the operators of E+T, E + T or i++.
bool is_plainly_a_repeat(std::string_view text, const EbnfToken& before, const EbnfToken& token) {
  if (token.kind != Kind::mark || token.text.find_first_of("?*+") != 0) return false;
  if (before.kind == Kind::rule_name || (before.kind == Kind::mark && before.text != ")"))
    return false;
  const std::string_view after = text.substr(token.offset + 1);
  const char last = text[token.offset - 1];
  const bool touches = before.kind == Kind::name
                           ? text.substr(0, token.offset).ends_with(before.text)
                           : std::string_view(")]'\"").find(last) != text.npos;
  return touches && (after.empty() || space_length(after) > 0 || after.starts_with(')'));
}

bool has_w3c_operator(const Source& source) {
  try {
    const std::vector<EbnfToken> tokens = ebnf_tokens(source);
    return std::ranges::any_of(tokens, is_plainly_a_set) ||
           std::ranges::count(tokens, Kind::directive, &EbnfToken::kind) > 0 ||
           std::ranges::count(tokens, Kind::code, &EbnfToken::kind) > 0 ||
           std::ranges::adjacent_find(tokens, [&](const EbnfToken& one, const EbnfToken& next) {
             return is_plainly_a_repeat(source.text, one, next);
           }) != tokens.end();
  } catch (const InputError&) {
    return false;
  }
}

// Whether the text ends with ISO's ; or . after a rule, or with a comment that may follow one.
bool ends_as_iso_does(std::string_view text) {
  for (std::size_t end = 0; (end = text.rfind('\n')) != text.npos;
       text = trimmed(text.substr(0, end))) {
    const std::string_view last_line = trimmed(text.substr(end));
    if (!last_line.starts_with('#') && !last_line.starts_with("//")) break;
  }
  return text.ends_with(';') || text.ends_with('.') || text.ends_with("*)") || text.ends_with("*/");
}

}  // namespace

bool looks_like_ebnf(const Source& source) {
  const std::string_view text =
      trimmed(std::string_view(source.text).substr(title_length(source.text)));
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos || text.starts_with('%')) return false;
  const std::string_view head = text.substr(0, equals + 1);
  if (head.ends_with("::=")) {
    const bool is_numbered = head.starts_with('[') && ascii::is_digit(head[1]);
    return !has_arrow(head.substr(0, equals)) && (is_numbered || has_w3c_operator(source));
  }
  return !has_arrow(head) && ends_as_iso_does(text);
}

}  // namespace parsecheck
