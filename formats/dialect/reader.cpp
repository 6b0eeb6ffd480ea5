// Reads the syntax of every dialect by recursive descent. Whatever engines of one dialect read
// differently, or we do not model, is refused by name.

#include <fmt/core.h>

#include <map>
#include <set>

#include "formats/dialect/dialect.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck::dialect {
namespace {

class DialectReader {
 public:
  DialectReader(const Source& source, const Dialect& dialect, std::uint32_t flags)
      : source_(source), dialect_(dialect), rest_(source.text), flags_(flags) {}

  Pattern read() {
    read_leading_flags();
    Expression tree = choice(0);
    if (!rest_.empty()) throw error(place(), "this ) closes nothing");
    for (const auto& [number, where] : references_) {
      if (number > groups_) throw refusal(where, "a reference to no group, or an octal escape,");
    }
    Pattern pattern{&dialect_, flags_, std::move(tree)};
    if (const std::string what = unmodelled_in(pattern); !what.empty()) throw refusal(0, what);
    return pattern;
  }

 private:
  std::size_t place() const { return source_.text.size() - rest_.size(); }
  bool is(Syntax syntax) const { return dialect_.syntax == syntax; }
  bool is_next(std::string_view any) const {
    return !rest_.empty() && any.find(rest_[0]) != std::string_view::npos;
  }
  bool take(std::string_view text) {
    if (!rest_.starts_with(text)) return false;
    rest_.remove_prefix(text.size());
    return true;
  }
  std::string_view take_while(std::string_view any, std::size_t most = SIZE_MAX) {
    const std::string_view run = rest_.substr(0, std::min(most, rest_.find_first_not_of(any)));
    rest_.remove_prefix(run.size());
    return run;
  }

  InputError error(std::size_t where, std::string_view cause) const {
    return source_.error_at(where, cause);
  }
  InputError refusal(std::size_t where, std::string_view what) const {
    return error(where, fmt::format("{} is not modelled in the dialect {}", what, dialect_.name));
  }

  void read_leading_flags() {
    const std::string_view start = rest_;
    if (is(Syntax::posix) || is(Syntax::ecmascript) || !take("(?")) return;
    const std::string_view letters = take_while("ims");
    if (!letters.empty() && take(")")) {
      flags_ |= flags_named(letters);
    } else {
      rest_ = start;
    }
  }

  Expression choice(std::size_t depth) {
    if (depth > max_pattern_depth / 4) throw error(place(), "the groups are nested too deeply");
    Expression node{Kind::choice};
    do {
      Expression row;
      while (!rest_.empty() && !is_next(is(Syntax::posix) && depth == 0 ? "|" : "|)")) {
        row.parts.push_back(piece(depth));
      }
      node.parts.push_back(row.parts.size() == 1 ? std::move(row.parts[0]) : std::move(row));
    } while (take("|"));
    return node.parts.size() == 1 ? std::move(node.parts[0]) : std::move(node);
  }

  Expression piece(std::size_t depth) {
    Expression part = atom(depth);
    const std::size_t start = place();
    if (!is_next("*+?{")) return part;
    if (part.kind == Kind::text_start || part.kind == Kind::text_end || part.kind == Kind::ahead ||
        part.kind == Kind::behind || part.kind == Kind::word_boundary) {
      throw refusal(start, "a repeat directly on an assertion");
    }
    Expression node = counts();
    if (take("?")) {
      node.greed = Expression::Greed::lazy;
    } else if (take("+")) {
      node.greed = Expression::Greed::possessive;
    }
    if (is_next("*+?{")) throw refusal(place(), "a repeat directly on a repeat");
    node.parts.push_back(std::move(part));
    return node;
  }

  Expression counts() {
    const std::size_t start = place();
    if (take("*")) return {.kind = Kind::repeat, .max = Expression::unbounded};
    if (take("+")) return {.kind = Kind::repeat, .min = 1, .max = Expression::unbounded};
    if (take("?")) return {.kind = Kind::repeat, .max = 1};
    take("{");
    const auto min = number();
    const auto max = take(",") ? number().value_or(Expression::unbounded) : min.value_or(0);
    if (!min || !take("}")) throw refusal(start, "a { that starts no count {m}, {m,} or {m,n}");
    if (max < *min) throw error(start, "the counts are out of order");
    return {.kind = Kind::repeat, .min = *min, .max = max};
  }

  std::optional<std::uint32_t> number() {
    const std::size_t start = place();
    const std::string digits(take_while("0123456789"));
    if (digits.empty()) return std::nullopt;
    if (digits.size() > 9 || std::stoul(digits) > max_repeat_count) {
      throw error(start, "the number is above " + grouped(max_repeat_count));
    }
    return std::stoul(digits);
  }

  Expression atom(std::size_t depth) {
    const std::size_t start = place();
    if (is_next("{")) throw refusal(start, "a { that follows nothing");
    if (is_next("*+?")) throw error(start, "there is nothing to repeat");
    if (take("^")) return {Kind::text_start};
    if (take("$")) return {Kind::text_end};
    if (take(".")) return {.kind = Kind::set, .text = "."};
    if (take("[")) return brackets(start);
    if (take("(")) {
      Expression node = opening(start);
      node.parts.push_back(choice(depth + 1));
      if (!take(")")) throw error(start, "this ( is never closed");
      return node;
    }
    if (auto node = escaped_operator()) return *std::move(node);
    Expression set{Kind::set};
    if (const auto character = member(set, false)) set.ranges = {{*character, *character}};
    return set;
  }

  // What follows a (.
  Expression opening(std::size_t start) {
    if (is_next("*") && !is(Syntax::posix)) throw refusal(start, "a verb such as (*SKIP)");
    if (is(Syntax::posix) && is_next("?")) throw refusal(start, "a group that starts with (?");
    if (!take("?")) return {.kind = Kind::group, .number = ++groups_};
    if (take("=")) return {Kind::ahead};
    if (take("!")) return {.kind = Kind::ahead, .negated = true};
    if (take("<=")) return {Kind::behind};
    if (take("<!")) return {.kind = Kind::behind, .negated = true};
    if (take(">")) return {Kind::atomic};
    if (take("<") || take("P<")) {
      const bool starts_well = !is_next("0123456789");
      const std::string_view name =
          take_while("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
      if (!starts_well || name.empty() || !take(">")) {
        throw error(start, "expected a name of ASCII letters and digits, and then >");
      }
      if (!names_.insert(name).second) throw refusal(start, "a second group of one name");
      return {.kind = Kind::group, .number = ++groups_};
    }
    const std::uint32_t on = flags_named(take_while("ims"));
    const std::uint32_t off = take("-") ? flags_named(take_while("ims")) : 0;
    if ((on & off) != 0) throw error(start, "a flag is turned both on and off");
    if (take(":")) return {.kind = Kind::modifiers, .min = on, .max = off};
    throw refusal(start, unknown_opening());
  }

  std::string unknown_opening() const {
    if (is_next(")")) return "a change of flags that has no group of its own";
    if (is_next("#")) return "a comment";
    if (is_next("(")) return "a conditional group";
    if (is_next("|")) return "a branch reset";
    if (rest_.starts_with("P=")) return "a backreference by name";
    if (is_next("R&P+0123456789")) return "recursion";
    return fmt::format("the flag or group (?{}", printable(rest_.substr(0, 1)));
  }

  // An escape that stands for no character.
  std::optional<Expression> escaped_operator() {
    const std::size_t start = place();
    if (is(Syntax::posix)) return std::nullopt;
    if (take("\\b")) return Expression{Kind::word_boundary};
    if (take("\\B")) return Expression{.kind = Kind::word_boundary, .negated = true};
    if (rest_.size() > 1 && rest_[0] == '\\' && rest_[1] >= '1' && rest_[1] <= '9') {
      take("\\");
      references_.emplace_back(*number(), start);
      return Expression{.kind = Kind::backreference, .number = references_.back().first};
    }
    if (is(Syntax::ecmascript)) return std::nullopt;
    if (take("\\A")) return Expression{.kind = Kind::text_start, .text = "A"};
    if (take("\\z") || (is(Syntax::python) && take("\\Z"))) {
      return Expression{.kind = Kind::text_end, .text = "z"};
    }
    if (dialect_.dollar_before_newline && take("\\Z")) {
      return Expression{.kind = Kind::text_end, .text = "Z"};
    }
    return std::nullopt;
  }

  Expression brackets(std::size_t start) {
    Expression set{.kind = Kind::set, .number = 1, .negated = take("^")};
    // A ] that comes first is a member, except in ECMAScript.
    for (bool first = !is(Syntax::ecmascript); first || !take("]"); first = false) {
      if (rest_.empty()) throw error(start, "this [ is never closed");
      const std::size_t item = place();
      const auto low = member(set, true);
      auto high = low;
      if (rest_.size() > 1 && rest_[1] != ']' && take("-")) {
        high = member(set, true);
        if (!low || !high) throw refusal(item, "a range from or to a class");
        if (*high < *low) throw error(item, "the range is out of order");
      }
      if (low) set.ranges.push_back({*low, *high});
    }
    return set;
  }

  // Reads a character, or adds a class to the set.
  std::optional<char32_t> member(Expression& set, bool in_brackets) {
    const std::size_t start = place();
    const std::string name = in_brackets && !is_next("\\") ? bracket_class() : escaped_class();
    if (!name.empty()) {
      set.text += (set.text.empty() ? "" : " ") + name;
      return std::nullopt;
    }
    const bool is_escape = !(in_brackets && is(Syntax::posix)) && take("\\");
    if (rest_.empty()) throw error(start, "the pattern ends with a backslash");
    const char32_t character = is_escape ? escaped_character(start) : take_code_point(rest_);
    if (character > last_code_point) throw error(start, "there is no such character");
    if (character >= 0xD800 && character <= 0xDFFF) throw refusal(start, "a surrogate");
    if (character > 0xFFFF && (flags_ & flag::unicode) == 0) {
      throw refusal(start, "a character above U+FFFF without the flag u");
    }
    return character;
  }

  std::string bracket_class() {
    const std::size_t start = place();
    const bool nests = dialect_.name == "java" || dialect_.name == "icu";
    if (nests && (is_next("[") || rest_.starts_with("&&") || rest_.starts_with("--"))) {
      throw refusal(start, "an operation on sets");
    }
    if (is(Syntax::ecmascript) || dialect_.name == "python") return "";
    if (rest_.starts_with("[.") || rest_.starts_with("[=")) {
      throw refusal(start, "a collating element");
    }
    if (!rest_.starts_with("[:")) return "";
    const std::string name(rest_.substr(0, rest_.find(":]") + 2));
    if (posix_class_ranges(name).empty()) throw refusal(start, "this named class");
    take(name);
    return name;
  }

  std::string escaped_class() {
    const std::size_t start = place();
    if (is(Syntax::posix)) return "";
    for (const char* name : {"\\d", "\\D", "\\w", "\\W", "\\s", "\\S"}) {
      if (take(name)) return name;
    }
    if (!rest_.starts_with("\\p{") && !rest_.starts_with("\\P{")) return "";
    const std::string name(rest_.substr(0, rest_.find('}') + 1));
    if (name.empty() || category_mask(name.substr(3, name.size() - 4)) == 0) {
      throw refusal(start, "a property other than a general category such as \\p{Lu}");
    }
    if (is(Syntax::ecmascript) && (flags_ & flag::unicode) == 0) {
      throw refusal(start, "a property without the flag u");
    }
    take(name);
    return name;
  }

  // What follows a backslash.
  char32_t escaped_character(std::size_t start) {
    const char32_t letter = take_code_point(rest_);
    if (letter < 128 && std::isalnum(static_cast<int>(letter)) == 0) {
      const bool is_anchor = std::u32string_view(U"<>`'").find(letter) != std::u32string::npos;
      if (!is_anchor || !(is(Syntax::posix) || dialect_.name == "boost")) return letter;
    } else if (!is(Syntax::posix)) {
      const std::map<char32_t, char32_t> controls{
          {'n', '\n'}, {'r', '\r'}, {'t', '\t'}, {'f', '\f'}};
      if (controls.contains(letter)) return controls.at(letter);
      if (letter == 'v' && (!is(Syntax::perl) || dialect_.name == "re2")) return '\v';
      if (const auto code = code_after(letter)) return *code;
    }
    const std::string escape = printable(source_.text.substr(start, place() - start));
    throw refusal(start,
                  (letter == 'k' || letter == 'g' ? "the reference " : "the escape ") + escape);
  }

  std::optional<char32_t> code_after(char32_t letter) {
    const bool has_braces =
        is(Syntax::perl) ? letter == 'x'
                         : is(Syntax::ecmascript) && letter == 'u' && (flags_ & flag::unicode) != 0;
    const bool is_braced = has_braces && take("{");
    const bool has_u = !is(Syntax::perl) || dialect_.name == "java" || dialect_.name == "icu";
    std::size_t length = letter == 'x' ? 2 : letter == 'u' && has_u ? 4 : 0;
    if (letter == 'U' && is(Syntax::python)) length = 8;
    const std::string digits(take_while("0123456789abcdefABCDEF", is_braced ? 8 : length));
    if (digits.empty() || (is_braced ? !take("}") : digits.size() < length)) return std::nullopt;
    return std::stoul(digits, nullptr, 16);
  }

  const Source& source_;
  const Dialect& dialect_;
  std::string_view rest_;
  std::uint32_t flags_;
  std::uint32_t groups_ = 0;
  std::set<std::string_view> names_;
  std::vector<std::pair<std::uint32_t, std::size_t>> references_;  // and where each stands
};

}  // namespace

Pattern read(const Source& source, const Dialect& dialect, std::uint32_t flags) {
  return DialectReader(source, dialect, flags).read();
}

std::optional<Pattern> normalized(const Pattern& pattern) try {
  return read({"pattern", written(pattern).pattern}, *pattern.dialect, pattern.flags);
} catch (const InputError&) {
  return std::nullopt;
}

}  // namespace parsecheck::dialect
