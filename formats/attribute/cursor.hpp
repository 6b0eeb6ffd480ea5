#pragma once

#include <map>
#include <string_view>
#include "model/attribute_grammar.hpp"

#include "formats/text/cursor.hpp"

namespace parsecheck {

// The tokens of a declaration or an equation: words, numbers, strings and operators. A word or a
// number takes a point and digits with it, as in value.1 and 0.5. # opens a comment.
class AttributeCursor : public TextCursor {
 public:
  AttributeCursor(const Source& source, std::size_t begin, std::size_t end);

  std::string_view token() const { return token_; }  // empty at the end
  bool is_word() const;
  bool is_number() const;

  std::string_view take();
  bool accept(std::string_view wanted);
  void expect(std::string_view wanted);

  // "expected …, but found …" at the token.
  InputError unexpected(std::string_view wanted) const;

 private:
  std::size_t token_length(std::string_view rest) const;
  std::size_t string_length(std::string_view rest) const;

  std::string_view token_;
};

using AttributeNames = std::map<std::string_view, AttributeId>;

// Reads `name.position = formula` for the rule, and checks its names, positions and types.
AttributeEquation read_equation(AttributeCursor& cursor, const AttributeGrammar& grammar,
                                const AttributeNames& names, RuleId rule);

}  // namespace parsecheck
