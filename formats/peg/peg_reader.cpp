#include <algorithm>
#include <cctype>
#include <charconv>
#include <map>

#include "formats/peg/peg.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

class PegReader : TextCursor {
 public:
  using TextCursor::TextCursor;

  // A rule may be called before it is defined, so calls are first numbered as they come.
  ExpressionGrammar read() {
    ExpressionGrammar grammar;
    skip_blanks();
    do {
      const std::size_t start = at_;
      if (!sees_a_rule()) throw error("expected a rule, such as S <- \"a\" S / \"b\"");
      grammar.names.push_back(name());
      if (!numbers_.emplace(grammar.names.back(), grammar.bodies.size()).second) {
        throw error_at(start, "another rule has this name");
      }
      take("<-");
      grammar.bodies.push_back(choice(0));
      take(";");
    } while (!done());
    for (Expression& body : grammar.bodies) resolve(body);
    return grammar;
  }

 private:
  using Kind = Expression::Kind;

  static constexpr std::size_t deepest = 300;
  static constexpr std::uint32_t most_rounds = 1'000'000;

  void resolve(Expression& node) const {
    for (Expression& part : node.parts) resolve(part);
    if (node.kind != Kind::symbol) return;
    const auto& [called, place] = calls_[node.number];
    const auto found = numbers_.find(called);
    if (found == numbers_.end()) throw error_at(place, "no rule has this name");
    node.number = found->second;
  }

  void skip_blanks() {
    while (at_ += spaces_length(rest()), sees("#")) at_ = line_end(text_, at_);
  }

  bool take(std::string_view mark) {
    if (!sees(mark)) return false;
    at_ += mark.size();
    skip_blanks();
    return true;
  }

  // Empty if there is none.
  std::string name() {
    const std::size_t start = at_;
    while (std::isalnum(static_cast<unsigned char>(byte_at(at_))) != 0 || sees("_")) ++at_;
    std::string found(text_.substr(start, at_ - start));
    skip_blanks();
    return found;
  }

  bool sees_a_rule() {
    const std::size_t start = at_;
    const bool is_rule = !name().empty() && sees("<-");
    at_ = start;
    return is_rule;
  }

  static Expression list_of(Kind kind, std::vector<Expression> parts) {
    if (parts.size() == 1) return std::move(parts[0]);
    return {.kind = kind, .parts = std::move(parts)};
  }

  Expression choice(std::size_t depth) {
    if (depth > deepest) throw error("the expression is nested too deeply");
    std::vector<Expression> alternatives;
    do {
      std::vector<Expression> parts;
      while (!done() && !sees_any("/);") && !sees_a_rule()) parts.push_back(prefixed(depth));
      alternatives.push_back(list_of(Kind::sequence, std::move(parts)));
    } while (take("/"));
    return list_of(Kind::choice, std::move(alternatives));
  }

  Expression prefixed(std::size_t depth) {
    const bool negated = take("!");
    if (!negated && !take("&")) return suffixed(depth);
    Expression predicate{.kind = Kind::ahead, .negated = negated};
    predicate.parts.push_back(suffixed(depth));
    return predicate;
  }

  Expression suffixed(std::size_t depth) {
    Expression part = primary(depth);
    Expression repeat{.kind = Kind::repeat, .max = Expression::unbounded};
    if (const std::size_t start = at_; take("{")) {
      repeat.min = repeat.max = count();
      if (take(",")) repeat.max = sees("}") ? Expression::unbounded : count();
      if (!take("}")) throw error("expected }");
      if (repeat.max < repeat.min) throw error_at(start, "the smaller count must come first");
    } else if (take("?")) {
      repeat.max = 1;
    } else if (take("+")) {
      repeat.min = 1;
    } else if (!take("*")) {
      return part;
    }
    repeat.parts.push_back(std::move(part));
    return repeat;
  }

  std::uint32_t count() {
    std::uint32_t value = 0;
    const char* first = source_.text.c_str() + at_;
    const auto [last, failure] = std::from_chars(first, first + rest().size(), value);
    if (failure != std::errc() || value > most_rounds)
      throw error("expected a count up to 1000000");
    at_ += static_cast<std::size_t>(last - first);
    skip_blanks();
    return value;
  }

  Expression primary(std::size_t depth) {
    const std::size_t start = at_;
    if (take("(")) {
      Expression inner = choice(depth + 1);
      if (!take(")")) throw never_closed(start, "parenthesis");
      return inner;
    }
    if (take(".")) return {.kind = Kind::set, .ranges = {{0, last_code_point}}};
    if (sees_any("\"'")) return literal();
    if (sees("[")) return set();
    calls_.emplace_back(name(), start);
    if (calls_.back().first.empty()) throw error("expected a name, a text, a set or (");
    return {.kind = Kind::symbol, .number = static_cast<std::uint32_t>(calls_.size() - 1)};
  }

  Expression literal() {
    const std::size_t start = at_++;
    std::string text;
    while (!take(text_.substr(start, 1))) append_utf8(text, character(start, "text"));
    return text.empty() ? Expression{} : Expression{.kind = Kind::text, .text = text};
  }

  Expression set() {
    const std::size_t start = at_++;
    Expression node{.kind = Kind::set, .negated = sees("^")};
    if (node.negated) ++at_;
    while (!take("]")) {
      const std::size_t place = at_;
      const char32_t first = character(start, "set");
      const bool is_range = sees("-") && !sees("-]");
      if (is_range) ++at_;
      node.ranges.push_back({first, is_range ? character(start, "set") : first});
      if (node.ranges.back().last < first) throw error_at(place, "this range runs backwards");
    }
    if (node.ranges.empty()) throw error_at(start, "this set has no characters");
    return node;
  }

  char32_t character(std::size_t start, std::string_view inside) {
    if (done() || sees("\n")) throw never_closed(start, inside);
    if (sees("\\")) return escape();
    const std::size_t length = character_length(rest());
    if (length == 0) throw error("expected UTF-8");
    at_ += length;
    return peg_characters(text_.substr(at_ - length, length))[0];
  }

  char32_t escape() {
    constexpr std::string_view letters = "nrt\\\"'[]^-";
    constexpr std::string_view meanings = "\n\r\t\\\"'[]^-";
    const std::size_t start = at_;
    const char letter = byte_at(at_ + 1);
    at_ += 2;
    if (const std::size_t known = letters.find(letter); known != std::string_view::npos) {
      return static_cast<char32_t>(meanings[known]);
    }
    const std::size_t digits = letter == 'x' ? 2 : letter == 'u' ? 4 : letter == 'U' ? 8 : 0;
    std::uint32_t code = 0;
    const char* first = source_.text.c_str() + std::min(at_, text_.size());
    if (digits == 0 || at_ + digits > text_.size() ||
        std::from_chars(first, first + digits, code, 16).ptr != first + digits) {
      throw error_at(start, R"(expected an escape such as \n, \xHH, \uHHHH or \UHHHHHHHH)");
    }
    if (code > last_code_point || (code >= 0xD800 && code <= 0xDFFF)) {
      throw error_at(start, "no character has this number");
    }
    at_ += digits;
    return code;
  }

  std::map<std::string, std::uint32_t> numbers_;
  std::vector<std::pair<std::string, std::size_t>> calls_;  // the name, and where it stands
};

}  // namespace

ExpressionGrammar read_peg(const Source& source) { return PegReader(source).read(); }

std::u32string read_peg_text(const Source& source) {
  for (std::size_t at = 0, length = 0; at < source.text.size(); at += length) {
    length = character_length(std::string_view(source.text).substr(at));
    if (length == 0) throw source.error_at(at, "expected UTF-8");
  }
  return peg_characters(source.text);
}

}  // namespace parsecheck
