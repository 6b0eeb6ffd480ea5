#pragma once

#include <string_view>

#include "formats/antlr/syntax.hpp"
#include "formats/grammar/notation.hpp"
#include "formats/text/cursor.hpp"

namespace parsecheck::antlr {

// Reads the smallest pieces of a .g4 file. Between calls it stands past white space and comments.
class Cursor : public TextCursor {
 public:
  explicit Cursor(const Source& source) : TextCursor(source) { skip(title_length(text_)); }

  // The name that starts here. Empty if there is none.
  std::string_view word() const;

  bool take(std::string_view mark);
  bool take_word(std::string_view keyword);
  void expect(std::string_view mark, std::string_view purpose);
  Name take_name(std::string_view what);
  Element take_literal();
  Element take_set();
  // An action in braces, or arguments in brackets. False if it holds only white space.
  bool take_code();

  // Goes back to an earlier at().
  void return_to(std::size_t at) { at_ = at; }
  InputError expected(std::string_view what) const;

 private:
  void skip(std::size_t bytes);
  void count_tokens(std::size_t count);
  char32_t take_character();
  char32_t take_unicode_escape();
  void take_property(CodePoints& properties);
  std::size_t quoted_length() const;

  std::size_t tokens_ = 0;  // each character of a literal or set is one
  std::size_t counted_to_ = 0;
};

}  // namespace parsecheck::antlr
