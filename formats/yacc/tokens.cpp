#include "formats/yacc/syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "formats/grammar/notation.hpp"
#include "formats/grammar/reader_limits.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

using Kind = YaccToken::Kind;
constexpr std::size_t nowhere = std::string_view::npos;

bool starts_name(char byte) { return ascii::starts_name(byte) || byte == '.'; }
bool is_name_part(char byte) { return ascii::is_name_part(byte) || byte == '.' || byte == '-'; }
// Whether the byte can be skipped in code: it is no brace, and starts no comment, literal or
// digraph.
bool is_plain_code(char byte) {
  static constexpr auto plain = [] {
    std::array<bool, 256> table{};
    table.fill(true);
    for (const unsigned char mark : std::string_view("/\"'%{}")) table[mark] = false;
    return table;
  }();
  return plain[static_cast<unsigned char>(byte)];
}

class Tokenizer : TextCursor {
 public:
  explicit Tokenizer(const Source& source)
      : TextCursor(source, title_length(source.text)), lines_(text_) {}

  std::vector<YaccToken> run() && {
    for (skip_blanks(); !done() && !(in_rules_ && sees("%%")); skip_blanks()) next();
    take(Kind::end, at_);
    return std::move(tokens_);
  }

 private:
  void take(Kind kind, std::size_t end) {
    check_limit(source_, at_, tokens_.size(), max_grammar_tokens, "token");
    tokens_.push_back({kind, text_.substr(at_, end - at_), lines_.line_of(at_)});
    at_ = end;
  }

  void next() {
    switch (text_[at_]) {
      case '|':
        return take(Kind::bar, at_ + 1);
      case ';':
        return take(Kind::semicolon, at_ + 1);
      case '=':
        return take(Kind::equals, at_ + 1);
      case '{':
        return take(Kind::code, end_of_code(at_));
      case '<':
        return take(Kind::tag, end_of_tag());
      case '\'':
        return take(Kind::character, end_of_literal());
      case '"':
        return take(Kind::string, end_of_literal());
      case '%':
        return take_percent();
      case '[':
        return skip_named_reference();
      case ':':
        return take_colon();
      default:
        return take_word();
    }
  }

  void take_word() {
    if (sees("_(\"")) {
      at_ += 2;
      take(Kind::string, end_of_literal());
      if (!sees(")")) throw error("expected the ) of _(\"…\")");
      ++at_;
    } else if (starts_name(text_[at_])) {
      const std::size_t end = end_of_name(at_);
      check_name_length(source_, at_, text_.substr(at_, end - at_));
      take(Kind::name, end);
    } else if (ascii::is_digit(text_[at_])) {
      const std::size_t end = end_of_name(at_);
      const bool is_hex = sees("0x") || sees("0X");
      if (text_.find_first_not_of(is_hex ? "0123456789abcdefABCDEF" : "0123456789",
                                  at_ + (is_hex ? 2 : 0)) < end) {
        throw error("a name cannot start with a digit");
      }
      take(Kind::number, end);
    } else {
      throw error(why_unexpected());
    }
  }

  std::string why_unexpected() const {
    // In S->a, the name has taken the dash.
    const std::string_view arrow = text_.substr(at_ > 0 && text_[at_ - 1] == '-' ? at_ - 1 : at_);
    if (const std::size_t length = arrow_length(arrow)) {
      return fmt::format("a yacc rule has : here, not {}", arrow.substr(0, length));
    }
    const std::string_view character =
        text_.substr(at_, std::max<std::size_t>(character_length(rest()), 1));
    return fmt::format("unexpected {}; {}", character,
                       is_epsilon(character) ? "the empty word is %empty"
                                             : "a token that is no name needs straight quotes");
  }

  void take_colon() {
    if (tokens_.empty() || tokens_.back().kind != Kind::name) {
      throw error("expected a rule's name before the colon");
    }
    if (sees("::=")) throw error(why_unexpected());
    tokens_.back().kind = Kind::rule_name;
    ++at_;
  }

  void take_percent() {
    const char second = byte_at(at_ + 1);
    if (second == '%') {
      in_rules_ = true;
      take(Kind::separator, at_ + 2);
    } else if (second == '{') {
      take(Kind::prologue, end_of_prologue());
    } else if (second == '?') {
      const std::size_t brace = text_.find_first_not_of(" \t\n", at_ + 2);
      if (byte_at(brace) != '{') throw error("expected { after %?");
      take(Kind::predicate, end_of_code(brace));
    } else {
      const bool is_old_sign = second == '<' || second == '>' || second == '=';
      take(Kind::directive, is_old_sign ? at_ + 2 : end_of_name(at_ + 1));
    }
  }

  void skip_blanks() {
    while (!done()) {
      const char byte = text_[at_];
      if (byte == ' ' || byte == '\n' || byte == '\t' || byte == ',' || byte == '\x1A') {
        ++at_;
      } else if (is_name_part(byte)) {
        return;
      } else if (sees("/*")) {
        at_ = end_of_comment(at_);
      } else if (sees("//") || sees("#line ")) {
        at_ = line_end(text_, at_);
      } else if (const std::size_t space = space_length(rest())) {
        at_ += space;
      } else {
        return;
      }
    }
  }

  void skip_named_reference() {
    const std::size_t open = at_++;
    skip_blanks();
    const bool is_named = starts_name(byte_at(at_));
    at_ = end_of_name(at_);
    skip_blanks();
    const Kind named = tokens_.empty() ? Kind::end : tokens_.back().kind;
    if (!is_named || !sees("]") ||
        (named != Kind::name && named != Kind::character && named != Kind::string &&
         named != Kind::code)) {
      throw error_at(open, "[ ] holds one name, for the symbol or action before it");
    }
    ++at_;
  }

  std::size_t end_of_name(std::size_t at) const {
    while (is_name_part(byte_at(at))) ++at;
    return at;
  }

  std::size_t end_of_comment(std::size_t open) const {
    const std::size_t close = text_.find("*/", open + 2);
    if (close == nowhere) throw never_closed(open, "comment");
    return close + 2;
  }

  std::size_t end_of_literal() const {
    const std::size_t close = find_unescaped(text_, text_[at_], at_ + 1);
    if (byte_at(close) != text_[at_]) throw never_closed(at_, "quote");
    return close + 1;
  }

  std::size_t end_of_tag() const {
    std::size_t depth = 0;
    for (std::size_t at = at_; at < text_.size(); ++at) {
      if (text_[at] == '<') ++depth;
      if (text_[at] == '>' && text_[at - 1] != '-' && --depth == 0) return at + 1;
    }
    throw never_closed(at_, "<");
  }

  // The offset past one byte of code, or the comment or literal that starts there.
  std::size_t step_in_code(std::size_t at) {
    const char byte = text_[at];
    if (byte == '/' && byte_at(at + 1) == '*') return end_of_comment(at);
    if (byte == '/' && byte_at(at + 1) == '/') return find_unescaped(text_, '\n', at);
    if (byte != '"' && byte != '\'') return at + 1;
    // A quote without a partner, as in 1'000, opens nothing.
    std::size_t& no_partner_before = byte == '"' ? no_double_quote_before_ : no_quote_before_;
    if (at < no_partner_before) return at + 1;
    const std::size_t close = find_unescaped(text_, byte, at + 1);
    if (byte_at(close) == byte) return close + 1;
    no_partner_before = close;
    return at + 1;
  }

  std::size_t end_of_code(std::size_t open) {
    long depth = 0;
    for (std::size_t at = open; at < text_.size(); at = step_in_code(at)) {
      while (at + 1 < text_.size() && is_plain_code(text_[at])) ++at;
      const char byte = text_[at];
      if (byte == '}' && --depth <= 0) return at + 1;
      if (byte == '{') ++depth;
      // C's digraphs <% and %> are braces.
      if (byte == '%' && text_[at - 1] == '<' && text_[at - 2] != '<') ++depth;
      if (byte == '%' && byte_at(at + 1) == '>') --depth;
    }
    throw never_closed(open, "{");
  }

  std::size_t end_of_prologue() {
    for (std::size_t at = at_ + 2; at < text_.size(); at = step_in_code(at)) {
      if (text_[at] == '%' && byte_at(at + 1) == '}') return at + 2;
    }
    throw never_closed(at_, "%{");
  }

  LineCounter lines_;
  std::size_t no_quote_before_ = 0;
  std::size_t no_double_quote_before_ = 0;
  bool in_rules_ = false;
  std::vector<YaccToken> tokens_;
};

}  // namespace

std::vector<YaccToken> yacc_tokens(const Source& source) { return Tokenizer(source).run(); }

std::string yacc_literal(const Source& source, const YaccToken& token) {
  std::string bytes;
  for (std::string_view rest = token.text.substr(1, token.text.size() - 2); !rest.empty();) {
    const char byte = rest.front();
    rest.remove_prefix(1);
    bytes += byte == '\\' ? take_c_escape(rest).value_or('\0') : byte;
    if (bytes.back() == '\0') {
      throw token.error(source, "an escape here must stand for a byte from 1 to 255");
    }
  }
  const bool is_one_character =
      bytes.size() == 1 || (!bytes.empty() && character_length(bytes) == bytes.size());
  if (token.kind == Kind::character && !is_one_character) {
    throw token.error(source,
                      "single quotes hold one character; a longer text needs double quotes");
  }
  return bytes;
}

}  // namespace parsecheck
