#pragma once

#include <algorithm>
#include <map>
#include <string_view>

#include <fmt/core.h>

#include "formats/text/ascii.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/text.hpp"
#include "formats/text/unicode.hpp"
#include "model/attribute_grammar.hpp"

namespace parsecheck {

inline std::size_t digit_run(std::string_view text) {
  return std::min(text.find_first_not_of("0123456789"), text.size());
}

// The tokens of a declaration or an equation: words, numbers, strings and operators. A word or a
// number takes a point and digits with it, as in value.1 and 0.5. # opens a comment.
class AttributeCursor : public TextCursor {
 public:
  AttributeCursor(const Source& source, std::size_t begin, std::size_t end)
      : TextCursor(source, begin, end) {
    take();
  }

  std::string_view token() const { return token_; }  // empty at the end

  bool is_word() const { return ascii::name_length(token_) > 0 && !is_number(); }

  bool is_number() const { return digit_run(token_) > 0; }

  std::string_view take() {
    const std::string_view taken = token_;
    for (at_ += token_.size(); !done();) {
      if (text_[at_] == '#') at_ = line_end(text_, at_);
      const std::size_t space = space_length(rest());
      if (space == 0) break;
      at_ += space;
    }
    token_ = rest().substr(0, token_length(rest()));
    return taken;
  }

  bool accept(std::string_view wanted) {
    if (token_ != wanted) return false;
    take();
    return true;
  }

  void expect(std::string_view wanted) {
    if (!accept(wanted)) throw unexpected(fmt::format("'{}'", wanted));
  }

  // "expected …, but found …" at the token.
  InputError unexpected(std::string_view wanted) const {
    const std::string found =
        token_.empty() ? "the line ends" : "found '" + clipped(token_, 60) + "'";
    return error(fmt::format("expected {}, but {}", wanted, found));
  }

 private:
  std::size_t token_length(std::string_view rest) const {
    if (rest.starts_with('"')) return string_length(rest);
    if (const std::size_t length =
            digit_run(rest) > 0 ? digit_run(rest) : ascii::name_length(rest)) {
      const std::string_view after = rest.substr(length);
      const std::size_t digits = after.starts_with('.') ? digit_run(after.substr(1)) : 0;
      return digits > 0 ? length + 1 + digits : length;
    }
    for (const char* pair : {"==", "!=", "<=", ">=", "++"}) {
      if (rest.starts_with(pair)) return 2;
    }
    return std::max<std::size_t>(character_length(rest), 1);
  }

  // Each string has one spelling, so equal strings are equal texts.
  std::size_t string_length(std::string_view rest) const {
    for (std::size_t at = 1; at < rest.size() && rest[at] != '\n'; ++at) {
      if (rest[at] == '"') return at + 1;
      if (is_control(rest[at])) {
        throw error_at(at_ + at, R"(a string holds a control character; a tab is \t)");
      }
      if (rest[at] == '\\' && rest.substr(++at, 1).find_first_of(R"("\nt)") != 0) {
        throw error_at(at_ + at - 1, R"(the escapes are \", \\, \n and \t)");
      }
    }
    throw error("this quote is not closed");
  }

  std::string_view token_;
};

using AttributeNames = std::map<std::string_view, AttributeId>;

// Reads `name.position = formula` for the rule, and checks its names, positions and types.
AttributeEquation read_equation(AttributeCursor& cursor, const AttributeGrammar& grammar,
                                const AttributeNames& names, RuleId rule);

}  // namespace parsecheck
