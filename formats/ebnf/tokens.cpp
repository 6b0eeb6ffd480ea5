#include "formats/ebnf/syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <set>

#include "formats/grammar/notation.hpp"
#include "formats/grammar/reader_limits.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/text.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

using Kind = EbnfToken::Kind;
using Tokens = std::vector<EbnfToken>;
constexpr std::size_t nowhere = std::string_view::npos;

bool is_mark(const EbnfToken& token, std::string_view mark) {
  return token.kind == Kind::mark && token.text == mark;
}

// Longer spellings come first.
constexpr std::array<std::array<std::string_view, 2>, 11> other_spellings{{{"...", "…"},
                                                                           {"…", "…"},
                                                                           {":=", "="},
                                                                           {"..", "…"},
                                                                           {"(/", "["},
                                                                           {"/)", "]"},
                                                                           {"(:", "{"},
                                                                           {":)", "}"},
                                                                           {"/", "|"},
                                                                           {"!", "|"},
                                                                           {".", ";"}}};

bool is_note(std::string_view content) {
  const std::string label = ascii::lower_case(trimmed(content.substr(0, content.find(':'))));
  return content.find(':') != nowhere && (label == "wfc" || label == "vc" || label == "nsc");
}

class Tokenizer : TextCursor {
 public:
  explicit Tokenizer(const Source& source) : TextCursor(source), lines_(text_) {}

  Tokens run() && {
    for (skip_blanks(); !done(); skip_blanks()) next();
    take(Kind::end, "", at_);
    return std::move(tokens_);
  }

 private:
  bool sees_code() const {
    return sees("#x") && std::isxdigit(static_cast<unsigned char>(byte_at(at_ + 2))) != 0;
  }

  bool sees_counts() const {
    if (!sees("{") || !ascii::is_digit(byte_at(at_ + 1))) return false;
    std::size_t end = text_.find_first_not_of("0123456789", at_ + 1);
    if (byte_at(end) == ',') end = text_.find_first_not_of("0123456789", end + 1);
    return byte_at(end) == '}';
  }

  void take(Kind kind, std::string_view text, std::size_t end) {
    check_limit(source_, at_, tokens_.size(), max_grammar_tokens, "token");
    tokens_.push_back({kind, std::string(text), at_, lines_.line_of(at_)});
    at_ = std::min(end, text_.size());
  }

  void take_span(Kind kind, std::size_t end) { take(kind, text_.substr(at_, end - at_), end); }

  // Takes the text up to the first byte of `stops`. Meeting any of its other bytes first is an
  // error.
  void take_enclosed(Kind kind, std::string_view stops) {
    const std::size_t close = text_.find_first_of(stops, at_ + 1);
    if (byte_at(close) != stops.front()) throw never_closed(at_, rest().substr(0, 1));
    take(kind, text_.substr(at_ + 1, close - at_ - 1), close + 1);
  }

  // The text may be the closing quote itself, as in ‘’’.
  void take_curly(std::string_view close) {
    const std::size_t begin = at_ + close.size();
    std::size_t end = begin;
    while (end < text_.size() && text_[end] != '\n' && !text_.substr(end).starts_with(close)) ++end;
    if (!text_.substr(end).starts_with(close))
      throw never_closed(at_, rest().substr(0, close.size()));
    if (end == begin && text_.substr(end + close.size()).starts_with(close)) end += close.size();
    take(Kind::text, text_.substr(begin, end - begin), end + close.size());
  }

  void next() {
    const char byte = text_[at_];
    if (byte == '"' || byte == '\'') return take_enclosed(Kind::text, std::string{byte, '\n'});
    if (byte == '`') return take_enclosed(Kind::text, "`\n");
    if (sees("“")) return take_curly("”");
    if (sees("‘")) return take_curly("’");
    if (sees("@terminals") || sees("@pass")) {
      return take_span(Kind::directive, at_ + 1 + ascii::name_length(rest().substr(1)));
    }
    if (byte == '<') return take_enclosed(Kind::name, ">\n");
    if (byte == '[' && has_sets_) return take_set();
    if (byte == '?' && is_iso_ && !follows_operand()) return take_enclosed(Kind::special, "?");
    if (sees_counts()) return take_enclosed(Kind::counts, "}");
    if (sees_code()) {
      return take_span(Kind::code, text_.find_first_not_of("0123456789abcdefABCDEF", at_ + 2));
    }
    if (ascii::is_digit(byte)) return take_span(Kind::number, end_of_name());
    if (name_character_length(at_) > 0) return take_span(Kind::name, end_of_name());
    if (const std::size_t length = arrow_length(rest())) return take_mark("=", length);
    for (const auto& [written, mark] : other_spellings) {
      if (sees(written)) return take_mark(mark, written.size());
    }
    if (std::string_view("()[]{}|,;?*+-=").find(byte) != nowhere) return take_mark({&byte, 1}, 1);
    throw error(fmt::format("unexpected {}; a terminal needs quotes",
                            text_.substr(at_, character_length(rest()))));
  }

  void take_mark(std::string_view mark, std::size_t length) {
    if (mark == "=" && !has_style_) {
      has_style_ = true;
      is_iso_ = arrow_length(rest()) == 0;
      has_sets_ = !is_iso_ && !has_braces();
    }
    take(Kind::mark, mark, at_ + length);
    tokens_.back().body_offset = at_;
  }

  // A file with ::= and { } repeats is BNF extended in ISO's way, so its [ ] are options.
  bool has_braces() const {
    Tokenizer ahead = *this;
    for (ahead.skip_blanks(); !ahead.done(); ahead.skip_blanks()) {
      if (ahead.sees("{") && !ahead.sees_counts()) return true;
      ahead.next();
    }
    return false;
  }

  bool follows_operand() const {
    return name_character_length(at_ - 1) > 0 ||
           std::string_view(")\"'>`").find(text_[at_ - 1]) != nowhere;
  }

  void take_set() {
    const std::size_t close = text_.find(']', at_);
    const bool note = close != nowhere && is_note(text_.substr(at_ + 1, close - at_ - 1));
    take_enclosed(note ? Kind::note : Kind::set, note ? "]" : "]\n");
  }

  // Letters of any script count, but not the punctuation and signs from U+2000 to U+2FFF.
  std::size_t name_character_length(std::size_t at) const {
    const auto byte = static_cast<unsigned char>(byte_at(at));
    if (byte < 0x80) return ascii::is_name_part(byte_at(at)) ? 1 : 0;
    const std::string_view rest = text_.substr(at);
    return byte == 0xE2 || space_length(rest) > 0 ? 0 : character_length(rest);
  }

  std::size_t end_of_name() const {
    for (std::size_t at = at_;;) {
      const bool joins = byte_at(at) == '-' || (byte_at(at) == '.' && !is_iso_);
      const std::size_t length = name_character_length(at + (joins ? 1 : 0));
      if (length == 0) return at;
      at += length + (joins ? 1 : 0);
    }
  }

  void skip_blanks() {
    while (!done()) {
      if (const std::size_t space = space_length(rest())) {
        at_ += space;
      } else if (sees("<?")) {
        const std::size_t close = text_.find("?>", at_ + 2);
        if (close == nowhere) throw never_closed(at_, "<?");
        at_ = close + 2;
      } else {
        const std::size_t comment = sees_code() ? 0 : comment_length(rest());
        if (comment == unclosed_comment) throw never_closed(at_, rest().substr(0, 2));
        if (comment == 0) return;
        at_ += comment;
      }
    }
  }

  LineCounter lines_;
  // The file's style is known once the first rule's = or arrow has been read.
  bool has_style_ = false;
  bool is_iso_ = false;
  bool has_sets_ = true;
  Tokens tokens_;
};

// ISO writes commas between symbols, so spaces can stand inside a name.
bool names_have_spaces(const Source& source, const Tokens& tokens) {
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (arrow_length(std::string_view(source.text).substr(tokens[i].offset)) > 0) return false;
    if (is_mark(tokens[i], ",")) return true;
    if (i >= 2 && is_mark(tokens[i], "=") && tokens[i - 2].kind == Kind::name &&
        tokens[i - 2].line == tokens[i - 1].line) {
      return true;
    }
  }
  return false;
}

// Whether the last token is a rule's number, such as [12] or [4a]. On a line of its own, that could
// also be a set that ends the previous rule.
bool is_production_number(const Tokens& before, std::size_t rule_line, bool are_numbered) {
  if (before.empty() || before.back().kind != Kind::set) return false;
  const EbnfToken& last = before.back();
  const bool starts_line = before.size() == 1 || before[before.size() - 2].line < last.line;
  return starts_line && ascii::is_digit(last.text[0]) && last.text.find('-') == std::string::npos &&
         (before.size() == 1 || last.line == rule_line || are_numbered);
}

Tokens with_whole_names(const Source& source, Tokens tokens) {
  const bool have_spaces = names_have_spaces(source, tokens);
  bool are_numbered = false;
  Tokens joined;
  for (EbnfToken& token : tokens) {
    const bool follows_name = !joined.empty() && joined.back().kind == Kind::name;
    if (is_mark(token, "=")) {
      if (!follows_name) throw source.error_at(token.offset, "expected a rule's name before this");
      EbnfToken name = std::move(joined.back());
      joined.pop_back();
      if (is_production_number(joined, name.line, are_numbered)) {
        are_numbered = true;
        joined.pop_back();
      }
      name.kind = Kind::rule_name;
      name.body_offset = token.body_offset;
      joined.push_back(std::move(name));
    } else if (have_spaces && follows_name && joined.back().line == token.line &&
               (token.kind == Kind::name || token.kind == Kind::number)) {
      joined.back().text += ' ' + token.text;
    } else {
      joined.push_back(std::move(token));
    }
    const EbnfToken& last = joined.back();
    if (last.kind == Kind::name) check_name_length(source, last.offset, last.text);
  }
  return joined;
}

// a-b is one name, unless only a and b have rules.
Tokens with_exceptions_split(const Tokens& tokens) {
  std::set<std::string_view> defined;
  for (const EbnfToken& token : tokens) {
    if (token.kind == Kind::rule_name) defined.insert(token.text);
  }
  Tokens split;
  for (const EbnfToken& token : tokens) {
    const std::string& name = token.text;
    const std::size_t dash = name.find('-');
    split.push_back(token);
    if (token.kind == Kind::name && dash != nowhere && !defined.contains(name) &&
        defined.contains(name.substr(0, dash)) && defined.contains(name.substr(dash + 1))) {
      split.back().text.resize(dash);
      split.push_back({Kind::mark, "-", token.offset + dash, token.line});
      split.push_back({Kind::name, name.substr(dash + 1), token.offset + dash + 1, token.line});
    }
  }
  return split;
}

}  // namespace

std::vector<EbnfToken> ebnf_tokens(const Source& source) {
  return with_exceptions_split(with_whole_names(source, Tokenizer(source).run()));
}

}  // namespace parsecheck
