// Writes a pattern in its dialect's syntax, with only such escapes as all its engines read alike.

#include <fmt/core.h>
#include <unicode/uchar.h>

#include "formats/dialect/dialect.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck::dialect {
namespace {

bool is_among(char32_t character, std::u32string_view any) {
  return any.find(character) != std::u32string_view::npos;
}

bool is_visible(char32_t character) {
  const std::uint32_t visible = U_GC_L_MASK | U_GC_N_MASK | U_GC_P_MASK | U_GC_S_MASK;
  return character == ' ' || (U_GET_GC_MASK(static_cast<UChar32>(character)) & visible) != 0;
}

bool needs_parentheses(const Expression& part, Kind parent) {
  if (parent == Kind::sequence) return part.kind == Kind::choice;
  return parent == Kind::repeat && part.kind != Kind::set && part.kind != Kind::group &&
         part.kind != Kind::modifiers && part.kind != Kind::atomic &&
         part.kind != Kind::backreference;
}

class DialectWriter {
 public:
  explicit DialectWriter(const Pattern& pattern)
      : dialect_(*pattern.dialect), is_unicode_((pattern.flags & flag::unicode) != 0) {}

  std::string text;

  void write(const Expression& node) {
    switch (node.kind) {
      case Kind::set:
        return write_set(node);
      case Kind::text_start:
        text += node.text.empty() ? "^" : "\\A";
        return;
      case Kind::text_end:
        text += node.text.empty() ? "$" : is(Syntax::python) ? "\\Z" : "\\" + node.text;
        return;
      case Kind::word_boundary:
        text += node.negated ? "\\B" : "\\b";
        return;
      case Kind::backreference:
        text += fmt::format("\\{}", node.number);
        end_of_reference_ = text.size();
        return;
      default:
        return write_parts(node);
    }
  }

 private:
  bool is(Syntax syntax) const { return dialect_.syntax == syntax; }

  void write_parts(const Expression& node) {
    const std::string start = opening(node);
    text += start;
    for (const Expression& part : node.parts) {
      if (node.kind == Kind::choice && &part != node.parts.data()) text += '|';
      const bool is_wrapped = needs_parentheses(part, node.kind);
      if (is_wrapped) text += opening({Kind::modifiers});
      write(part);
      if (is_wrapped) text += ')';
    }
    if (!start.empty()) text += ')';
    if (node.kind != Kind::repeat) return;
    text += counts(node.min, node.max);
    if (node.greed != Expression::Greed::greedy) {
      text += node.greed == Expression::Greed::lazy ? '?' : '+';
    }
  }

  std::string opening(const Expression& node) const {
    if (node.kind == Kind::group) return "(";
    if (node.kind == Kind::atomic) return "(?>";
    if (node.kind == Kind::ahead) return node.negated ? "(?!" : "(?=";
    if (node.kind == Kind::behind) return node.negated ? "(?<!" : "(?<=";
    if (node.kind != Kind::modifiers) return "";
    if (is(Syntax::posix)) return "(";
    return fmt::format("(?{}{}{}:", flag_letters(node.min), node.max == 0 ? "" : "-",
                       flag_letters(node.max));
  }

  static std::string counts(std::uint32_t min, std::uint32_t max) {
    if (max == Expression::unbounded) {
      return min == 0 ? "*" : min == 1 ? "+" : fmt::format("{{{},}}", min);
    }
    if (min == max) return fmt::format("{{{}}}", min);
    return max == 1 ? "?" : fmt::format("{{{},{}}}", min, max);
  }

  void write_set(const Expression& set) {
    const std::vector<std::string_view> classes = classes_of(set);
    const bool is_bare = set.number == 0 && !set.negated && classes.size() + set.ranges.size() == 1;
    if (set.text == "." || (is_bare && set.text.starts_with('\\'))) {
      text += set.text;
    } else if (is_bare && classes.empty() && set.ranges[0].first == set.ranges[0].last) {
      text += spelled(set.ranges[0].first, false);
    } else if (is(Syntax::posix)) {
      write_posix_brackets(set);
    } else {
      text += set.negated ? "[^" : "[";
      for (const CodeRange range : set.ranges) write_range(range);
      for (const std::string_view name : classes) text += name;
      text += ']';
    }
  }

  void write_range(CodeRange range) {
    text += spelled(range.first, true);
    if (range.last > range.first) text += '-' + spelled(range.last, true);
  }

  // POSIX has no escapes in brackets. To be a member, ] must come first and - last, and ^ must not
  // come first. A [ comes late, so that no . or : or = follows it.
  void write_posix_brackets(const Expression& set) {
    constexpr std::u32string_view marks = U"][^-";
    std::u32string marked;
    std::vector<CodeRange> ranges;
    for (CodeRange range : set.ranges) {
      while (range.first <= range.last && is_among(range.first, marks)) marked += range.first++;
      while (range.first <= range.last && is_among(range.last, marks)) marked += range.last--;
      if (range.first <= range.last) ranges.push_back(range);
    }
    std::string inside = is_among(']', marked) ? "]" : "";
    for (const auto [first, last] : ranges) {
      inside += encoded(first == last ? std::u32string{first} : std::u32string{first, '-', last});
    }
    for (const std::string_view name : classes_of(set)) inside += name;
    for (const char mark : {'[', '^', '-'}) {
      if (is_among(static_cast<char32_t>(mark), marked)) inside += mark;
    }
    if (inside == "^-" && !set.negated) inside = "-^";
    text += set.negated ? "[^" + inside + ']' : inside == "^" ? "\\^" : '[' + inside + ']';
  }

  std::string spelled(char32_t character, bool in_brackets) const {
    const std::string itself = encoded({&character, 1});
    const std::uint32_t code = character;
    if (is(Syntax::posix)) return is_among(character, U"\\.[()|*+?{^$") ? '\\' + itself : itself;
    if (is_among(character, U"\\.[]()|*+?{}^$")) return '\\' + itself;
    if (character == '\n') return "\\n";
    if (character == '\r') return "\\r";
    if (character == '\t') return "\\t";
    // In brackets some engines give these a meaning, and a digit would prolong a backreference.
    const bool is_risky = in_brackets ? is_among(character, U"-&~: ")
                                      : text.size() == end_of_reference_ && code - '0' < 10;
    if (!is_risky && is_visible(character) && (code < 128 || is_unicode_)) return itself;
    // To Oniguruma, \xe9 is one byte of the pattern's encoding.
    if (code < (dialect_.name == "oniguruma" ? 128U : 256U)) return fmt::format("\\x{:02x}", code);
    if (is(Syntax::perl)) return fmt::format("\\x{{{:x}}}", code);
    if (code <= 0xFFFF) return fmt::format("\\u{:04x}", code);
    return is(Syntax::python) ? fmt::format("\\U{:08x}", code) : fmt::format("\\u{{{:x}}}", code);
  }

  const Dialect& dialect_;
  bool is_unicode_;
  std::size_t end_of_reference_ = SIZE_MAX;
};

// Ranges are split at 127, since with a signed char one that crosses it would run backward.
Expression set_of_bytes(const ByteSet& bytes, const Dialect& dialect) {
  if (dialect.is_posix() && bytes.size() == 256) return {.kind = Kind::set, .text = "."};
  Expression set{.kind = Kind::set,
                 .negated = bytes.size() == 0 || (bytes.size() > 128 && bytes.size() < 256)};
  for (char32_t byte = 0; byte < 256; ++byte) {
    if (bytes.contains(static_cast<std::uint8_t>(byte)) == set.negated) continue;
    if (set.ranges.empty() || set.ranges.back().last + 1 != byte || byte == 128) {
      set.ranges.push_back({byte, byte});
    }
    set.ranges.back().last = byte;
  }
  return set;
}

Expression translated_tree(const Regex& regex, const Dialect& dialect, Kind parentheses) {
  if (regex.kind == Kind::bytes) return set_of_bytes(regex.bytes, dialect);
  Expression node{.kind = regex.kind, .min = regex.min, .max = regex.max};
  if (node.kind == Kind::text_end && dialect.dollar_before_newline) node.text = "z";
  for (const Regex& part : regex.parts) {
    Expression inner = translated_tree(part, dialect, parentheses);
    const bool is_wrapped = needs_parentheses(inner, node.kind) || inner.kind == node.kind;
    node.parts.push_back(is_wrapped ? Expression{parentheses, {inner}} : inner);
  }
  return node;
}

}  // namespace

Written written(const Pattern& pattern) {
  DialectWriter writer(pattern);
  const bool is_beside = pattern.dialect->syntax == Syntax::ecmascript;
  const std::string inside = flag_letters(pattern.flags & ~std::uint32_t{flag::unicode});
  if (!is_beside && !inside.empty()) writer.text = "(?" + inside + ')';
  writer.write(pattern.tree);
  return {std::move(writer.text), is_beside ? flag_letters(pattern.flags) : ""};
}

Pattern translated(const Regex& regex, const Dialect& dialect, std::uint32_t flags, bool captures) {
  return {&dialect, flags,
          translated_tree(regex, dialect, captures ? Kind::group : Kind::modifiers)};
}

std::u32string decoded(std::string_view utf8) {
  std::u32string text;
  while (!utf8.empty()) text += take_code_point(utf8);
  return text;
}

std::string encoded(std::u32string_view text) {
  std::string utf8;
  for (const char32_t character : text) append_utf8(utf8, character);
  return utf8;
}

std::string show_characters(std::u32string_view text) {
  std::string shown = "\"";
  for (const char32_t character : text) {
    const std::uint32_t code = character;
    if (character == '"' || character == '\\') shown += '\\';
    shown += is_visible(character) ? encoded({&character, 1})
             : character == '\n'   ? "\\n"
             : code < 256          ? fmt::format("\\x{:02x}", code)
                                   : fmt::format("\\u{{{:x}}}", code);
  }
  return shown + '"';
}

std::string show_offsets(const std::optional<Span>& span) {
  return span ? fmt::format("[{},{})", span->start, span->end) : "unset";
}

}  // namespace parsecheck::dialect
