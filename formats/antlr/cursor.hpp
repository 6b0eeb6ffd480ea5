#pragma once

#include <algorithm>
#include <charconv>
#include <string_view>

#include <fmt/core.h>

#include "formats/antlr/syntax.hpp"
#include "formats/grammar/notation.hpp"
#include "formats/grammar/reader_limits.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/text.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck::antlr {

// Reads the smallest pieces of a .g4 file. Between calls it stands past white space and comments.
class Cursor : public TextCursor {
 public:
  explicit Cursor(const Source& source) : TextCursor(source) { skip(title_length(text_)); }

  // The name that starts here. Empty if there is none.
  std::string_view word() const {
    std::size_t end = at_;
    for (; end < text_.size(); ++end) {
      const auto byte = static_cast<unsigned char>(text_[end]);
      const bool is_foreign = byte >= 0x80 && space_length(text_.substr(end)) == 0 &&
                              !text_.substr(end).starts_with("\xE2");  // punctuation and symbols
      if (!ascii::is_name_part(text_[end]) && !is_foreign) break;
    }
    return text_.substr(at_, end - at_);
  }

  bool take(std::string_view mark) {
    if (!sees(mark)) return false;
    skip(mark.size());
    return true;
  }

  bool take_word(std::string_view keyword) { return word() == keyword && take(keyword); }

  void expect(std::string_view mark, std::string_view purpose) {
    if (!take(mark)) throw expected(fmt::format("'{}' {}", mark, purpose));
  }

  Name take_name(std::string_view what) {
    Name name{std::string(word()), at_};
    if (name.text.empty()) throw expected(what);
    check_name_length(source_, at_, name.text);
    skip(name.text.size());
    return name;
  }

  Element take_literal() {
    Element literal{Element::Kind::literal, at_++};
    while (!sees("'")) {
      if (done() || sees("\n")) throw never_closed(literal.at, "literal");
      const char32_t code = take_whole_character();
      literal.characters.emplace_back(code, code);
      append_utf8(literal.text, code);
    }
    if (literal.text.empty()) throw error_at(literal.at, "a literal cannot be empty");
    literal.spelling = text_.substr(literal.at, at_ + 1 - literal.at);
    skip(1);
    return literal;
  }

  Element take_set() {
    Element set{Element::Kind::set, at_++};
    while (!sees("]")) {
      if (done() || sees("\n")) throw never_closed(set.at, "[");
      if (sees("\\p{") || sees("\\P{")) {
        take_property(set.properties);
        continue;
      }
      const std::size_t start = at_;
      const char32_t first = take_character();
      char32_t last = first;
      if (sees("-") && !sees("-]") && rest().size() > 1) {
        ++at_;
        last = take_character();
      }
      if (last < first) throw error_at(start, "this range runs backwards");
      set.characters.emplace_back(first, last);
    }
    skip(1);
    return set;
  }

  // Skips an action in braces, or arguments in brackets. Returns false if they hold only white
  // space.
  bool take_code() {
    const std::size_t start = at_;
    const char opener = text_[at_];
    const char closer = opener == '{' ? '}' : ']';
    for (std::size_t depth = 0; !done();) {
      if (text_[at_] == opener) ++depth;
      if (text_[at_] == closer && --depth == 0) {
        const bool has_code = !trimmed(text_.substr(start + 1, at_ - start - 1)).empty();
        skip(1);
        return has_code;
      }
      if (opener == '{' && (sees("//") || sees("/*"))) {
        skip(0);
      } else {
        at_ += sees("\"") || sees("'") ? quoted_length() : sees("\\") && rest().size() > 1 ? 2 : 1;
      }
    }
    throw never_closed(start, {&opener, 1});
  }

  // Goes back to an earlier at().
  void return_to(std::size_t at) { at_ = at; }

  InputError expected(std::string_view what) const {
    const std::string_view found =
        word().empty() ? rest().substr(0, character_length(rest())) : word();
    return error(fmt::format("expected {}, found {}", what,
                             done() ? "the end of the file" : "'" + clipped(found, 40) + "'"));
  }

 private:
  void skip(std::size_t bytes) {
    if (bytes > 0) count_tokens(1);
    for (at_ += bytes;;) {
      if (const std::size_t space = space_length(rest())) {
        at_ += space;
      } else if (sees("//") || sees("/*")) {
        const std::size_t length = comment_length(rest());
        if (length == unclosed_comment) throw never_closed(at_, "comment");
        at_ += length;
      } else {
        return;
      }
    }
  }

  // Counts tokens against the file's limit. Text that is read again after return_to counts only
  // once.
  void count_tokens(std::size_t count) {
    if (at_ < counted_to_) return;
    counted_to_ = at_ + 1;
    check_limit(source_, at_, tokens_ += count, max_grammar_tokens, "token");
  }

  char32_t take_character() {
    count_tokens(1);
    if (sees("\\u")) return take_unicode_escape();
    const bool is_escaped = sees("\\") && rest().size() > 1 && text_[at_ + 1] != '\n';
    std::string_view after = rest().substr(is_escaped ? 1 : 0);
    const char letter = after.front();
    const char32_t code = take_code_point(after);
    at_ = text_.size() - after.size();
    // ANTLR has no \a and no \v.
    const auto control =
        is_escaped && letter != 'a' && letter != 'v' ? control_named(letter) : std::nullopt;
    return control ? static_cast<char32_t>(*control) : code;
  }

  // In a literal, though not in a set, the two escapes of a surrogate pair are one character.
  char32_t take_whole_character() {
    const char32_t high = take_character();
    if (high < 0xD800 || high > 0xDBFF || !sees("\\u")) return high;
    const std::size_t between = at_;
    const char32_t low = take_unicode_escape();
    if (low >= 0xDC00 && low <= 0xDFFF) return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
    at_ = between;
    return high;
  }

  char32_t take_unicode_escape() {
    const bool has_braces = sees("\\u{");
    const std::string_view digits =
        has_braces ? rest().substr(3, rest().find('}') - 3) : rest().substr(2, 4);
    std::uint32_t code = 0;
    const auto [end, fault] =
        std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
    const std::size_t length = digits.size() + (has_braces ? 4 : 2);
    if (fault != std::errc() || end != digits.data() + digits.size() || code > last_code_point ||
        (!has_braces && digits.size() < 4) || length > rest().size()) {
      throw error("a character's code is written \\uXXXX or \\u{X…}, up to 10FFFF");
    }
    at_ += length;
    return code;
  }

  void take_property(CodePoints& properties) {
    const std::size_t end = rest().find('}');
    std::optional<CodePoints> set;
    if (end != std::string_view::npos)
      set = unicode_property(std::string(rest().substr(3, end - 3)));
    if (!set) throw error("this is no Unicode property");
    count_tokens(100 + set->size());  // the look-up is slow, and gives hundreds of ranges
    if (sees("\\P")) set = complement(*set);
    properties.insert(properties.end(), set->begin(), set->end());
    at_ += end + 1;
  }

  // The length of the quoted string that starts here. A quote without its partner on the line, such
  // as that of a Rust lifetime, is one byte.
  std::size_t quoted_length() const {
    const std::size_t close = find_unescaped(text_, text_[at_], at_ + 1);
    return byte_at(close) == text_[at_] ? close + 1 - at_ : 1;
  }

  std::size_t tokens_ = 0;  // each character of a literal or set is one
  std::size_t counted_to_ = 0;
};

}  // namespace parsecheck::antlr
