#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>
#include <utility>

#include "formats/gbnf/gbnf.hpp"
#include "formats/grammar/reader_limits.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

class GbnfReader : TextCursor {
 public:
  using TextCursor::TextCursor;

  ExpressionGrammar read(const std::optional<std::string>& start,
                         std::vector<std::size_t>* offsets) && {
    for (skip_space(true); !done(); skip_space(true)) {
      if (offsets != nullptr) offsets->push_back(at_);
      read_rule();
    }
    for (Expression& body : grammar_.bodies) resolve_calls(body);
    const auto root = numbers_.find(start.value_or("root"));
    if (root == numbers_.end()) {
      if (start) throw unknown_start(source_, *start);
      throw error_at(0, "GBNF starts at the rule called root, and this grammar has none");
    }
    grammar_.start = root->second;
    return std::move(grammar_);
  }

 private:
  using Kind = Expression::Kind;
  static constexpr std::size_t deepest = 100;
  static constexpr std::uint32_t largest_count = 1'000'000;

  bool take(std::string_view mark) {
    if (!sees(mark)) return false;
    at_ += mark.size();
    return true;
  }

  // A line end closes a rule, except inside parentheses and after ::= or |.
  void skip_space(bool over_lines) {
    while (sees_any(over_lines ? " \t#\r\n" : " \t#")) {
      at_ = sees("#") ? line_end(text_, at_) : at_ + 1;
    }
  }

  // The guide has no _ in names, but other engines take it.
  std::string take_name() {
    constexpr std::string_view letters =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_";
    const std::size_t from = at_;
    while (sees_any(letters)) ++at_;
    std::string name(text_.substr(from, at_ - from));
    check_name_length(source_, from, name);
    return name;
  }

  void read_rule() {
    const std::size_t from = at_;
    const std::string name = take_name();
    if (name.empty()) {
      throw error(sees("|") ? "a rule ends with its line: put this | at the end of the line before"
                            : "expected the name of a rule");
    }
    if (!numbers_.emplace(name, grammar_.names.size()).second) {
      throw error_at(from, name + " has a rule already: join the two with |");
    }
    grammar_.names.push_back(name);
    skip_space(false);
    if (!take("::=")) throw error("expected ::=");
    grammar_.bodies.push_back(read_choice(0));
    if (!done() && !sees_any("\r\n"))
      throw error("expected a name, a text, a set, ( or a line end");
  }

  static Expression list_of(Kind kind, std::vector<Expression> parts) {
    if (parts.size() == 1) return std::move(parts[0]);
    return {.kind = kind, .parts = std::move(parts)};
  }

  Expression read_choice(std::size_t depth) {
    std::vector<Expression> alternatives;
    do {
      std::vector<Expression> items;
      for (skip_space(true); auto item = read_item(depth); skip_space(depth > 0)) {
        items.push_back(std::move(*item));
      }
      alternatives.push_back(list_of(Kind::sequence, std::move(items)));
    } while (take("|"));
    return list_of(Kind::choice, std::move(alternatives));
  }

  std::optional<Expression> read_item(std::size_t depth) {
    check_limit(source_, at_, ++items_, max_grammar_tokens, "token");
    const std::size_t around = std::exchange(height_, 0);
    std::optional<Expression> item = read_atom(depth);
    for (skip_space(depth > 0); item && sees_any("*+?{"); skip_space(depth > 0)) {
      check_limit(source_, at_, depth + ++height_, deepest, "nested group or repeat");
      Expression repeat = read_counts(depth > 0);
      repeat.parts.push_back(std::move(*item));
      item = std::move(repeat);
    }
    height_ = std::max(around, height_);
    return item;
  }

  std::optional<Expression> read_atom(std::size_t depth) {
    const std::size_t from = at_;
    if (take("\"")) return read_literal(from);
    if (take("[")) return read_class(from);
    if (take(".")) return Expression{.kind = Kind::set, .ranges = {{0, last_code_point}}};
    if (take("(")) {
      check_limit(source_, from, depth + 1, deepest, "nested group or repeat");
      Expression inner = read_choice(depth + 1);
      if (!take(")")) throw done() ? never_closed(from, "(") : error("expected )");
      ++height_;
      return inner;
    }
    if (sees("<") || sees("!<")) {
      throw error("this matches a token of one model and not a text, which is not supported");
    }
    std::string name = take_name();
    if (name.empty()) return std::nullopt;
    calls_.emplace_back(std::move(name), from);
    return Expression{.kind = Kind::symbol,
                      .number = static_cast<std::uint32_t>(calls_.size() - 1)};
  }

  Expression read_counts(bool over_lines) {
    const std::size_t from = at_;
    Expression repeat{.kind = Kind::repeat, .max = Expression::unbounded};
    if (take("+")) {
      repeat.min = 1;
    } else if (take("?")) {
      repeat.max = 1;
    } else if (take("{")) {
      repeat.min = read_count(over_lines);
      if (take(",")) {
        skip_space(over_lines);
        if (!sees("}")) repeat.max = read_count(over_lines);
      } else {
        repeat.max = repeat.min;
      }
      if (!take("}")) throw error("expected }");
      if (repeat.max < repeat.min) throw error_at(from, "the second count is less than the first");
    } else {
      take("*");
    }
    return repeat;
  }

  std::uint32_t read_count(bool over_lines) {
    skip_space(over_lines);
    if (!sees_any("0123456789")) throw error("expected a count");
    std::uint32_t count = 0;
    for (const std::size_t from = at_; sees_any("0123456789"); ++at_) {
      count = 10 * count + static_cast<std::uint32_t>(text_[at_] - '0');
      check_limit(source_, from, count, largest_count, "round");
    }
    skip_space(over_lines);
    return count;
  }

  Expression read_literal(std::size_t from) {
    std::string text;
    while (!take("\"")) {
      if (done()) throw never_closed(from, "text");
      const std::size_t place = at_;
      const char32_t code = read_character();
      if (code >= 0xD800 && code <= 0xDFFF) {
        throw error_at(place, "a surrogate is no character: write the character as \\UXXXXXXXX");
      }
      append_utf8(text, code);
    }
    return text.empty() ? Expression{} : Expression{.kind = Kind::text, .text = std::move(text)};
  }

  Expression read_class(std::size_t from) {
    Expression set{.kind = Kind::set, .negated = take("^")};
    const auto member = [&] {
      if (done()) throw never_closed(from, "set");
      return read_character();
    };
    while (!take("]")) {
      const std::size_t place = at_;
      const char32_t first = member();
      const char32_t last = !sees("-]") && take("-") ? member() : first;
      if (last < first) throw error_at(place, "this range ends before it starts");
      set.ranges.push_back({first, last});
    }
    if (set.ranges.empty()) throw error_at(from, "this set is empty: write ] in a set as \\]");
    return set;
  }

  char32_t read_character() {
    const std::size_t from = at_;
    if (!take("\\")) {
      std::string_view after = rest();
      const char32_t code = take_code_point(after);
      at_ = text_.size() - after.size();
      return code;
    }
    constexpr std::string_view escapes = "trn\\\"[]-";
    constexpr std::u32string_view meanings = U"\t\r\n\\\"[]-";
    if (sees_any(escapes)) return meanings[escapes.find(text_[at_++])];
    const std::size_t length = take("x") ? 2 : take("u") ? 4 : take("U") ? 8 : 0;
    if (length == 0) throw error_at(from, "GBNF has no such escape");
    const std::string_view digits = rest().substr(0, length);
    std::uint32_t code = 0;
    const char* end = std::from_chars(digits.begin(), digits.end(), code, 16).ptr;
    if (digits.size() < length || end != digits.end()) {
      throw error_at(from, fmt::format("expected {} hexadecimal digits", length));
    }
    if (code > last_code_point) throw error_at(from, "the last code point is \\U0010FFFF");
    at_ += length;
    return code;
  }

  void resolve_calls(Expression& node) const {
    for (Expression& part : node.parts) resolve_calls(part);
    if (node.kind != Kind::symbol) return;
    const auto& [name, place] = calls_[node.number];
    const auto rule = numbers_.find(name);
    if (rule == numbers_.end()) {
      throw error_at(place, name + " has no rule." + suggestion(name, grammar_.names));
    }
    node.number = rule->second;
  }

  ExpressionGrammar grammar_;
  std::map<std::string, std::uint32_t> numbers_;
  // Until all rules are read, a call has its place in this list of names and offsets.
  std::vector<std::pair<std::string, std::size_t>> calls_;
  std::size_t items_ = 0;
  std::size_t height_ = 0;  // how deeply groups and repeats are nested in the current item
};

}  // namespace

ExpressionGrammar read_gbnf_rules(const Source& source, const std::optional<std::string>& start,
                                  std::vector<std::size_t>* offsets) {
  return GbnfReader(source).read(start, offsets);
}

}  // namespace parsecheck
