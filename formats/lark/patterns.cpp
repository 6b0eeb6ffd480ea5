#include "formats/lark/patterns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>
#include <vector>

#include "formats/dialect/dialect.hpp"
#include "formats/regex/code_points.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/regex/regex_parts.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck::lark {
namespace {

std::string python_regex(const TerminalPattern& pattern) {
  constexpr std::string_view special = "()[]{}?*+-|^$\\.&~# \t\n\r\v\f";  // as for re.escape
  std::string regex;
  for (const char byte : pattern.value) {
    if (pattern.is_text && special.find(byte) != std::string_view::npos) regex += '\\';
    regex += byte;
  }
  for (const char flag : pattern.flags) regex = fmt::format("(?{}:{})", flag, regex);
  return regex;
}

// Rewrites what Python takes and the dialect's reader does not: the flags x, u and l, comments, and
// a { that starts no count of the usual form.
class PlainSpelling {
 public:
  explicit PlainSpelling(std::string_view regex) : rest_(regex) {}

  std::string write() && {
    while (!rest_.empty()) {
      const char next = rest_[0];
      if (is_verbose_.back() && (next == '#' || next == ' ' || (next >= '\t' && next <= '\r'))) {
        rest_.remove_prefix(next == '#' ? line_end(rest_, 0) : 1);
      } else if (rest_.starts_with("(?#") && rest_.find(')') != std::string_view::npos) {
        rest_.remove_prefix(rest_.find(')') + 1);
      } else if (next == '(') {
        open_group();
      } else if (next == '[') {
        copy_set();
      } else if (next == '{') {
        copy_brace();
      } else {
        if (next == ')' && is_verbose_.size() > 1) is_verbose_.pop_back();
        copy_character();
      }
    }
    return std::move(plain_);
  }

 private:
  void copy(std::size_t bytes) {
    plain_ += rest_.substr(0, bytes);
    rest_.remove_prefix(std::min(bytes, rest_.size()));
  }

  void copy_character() {
    const bool is_nul =
        rest_.starts_with("\\0") && (rest_.size() == 2 || !ascii::is_digit(rest_[2]));
    if (!is_nul && !rest_.starts_with("\\a")) return copy(rest_[0] == '\\' ? 2 : 1);
    plain_ += is_nul ? "\\x00" : "\\x07";
    rest_.remove_prefix(2);
  }

  void copy_set() {
    copy(rest_.starts_with("[^") ? 2 : 1);
    if (rest_.starts_with(']')) copy(1);
    while (!rest_.empty() && rest_[0] != ']') copy_character();
    copy(1);
  }

  void copy_brace() {
    const std::size_t end = rest_.find_first_not_of("0123456789,", 1);
    const bool is_count = end != std::string_view::npos && end > 1 && rest_[end] == '}' &&
                          std::ranges::count(rest_.substr(0, end), ',') < 2;
    plain_ += !is_count ? "\\{" : rest_[1] == ',' ? "{0" : "{";
    rest_.remove_prefix(1);
  }

  void open_group() {
    is_verbose_.push_back(is_verbose_.back());
    const std::size_t end = rest_.starts_with("(?") ? rest_.find_first_not_of("imslux-", 2) : 0;
    if (end == std::string_view::npos || (rest_[end] != ':' && rest_[end] != ')')) return copy(1);
    std::string flags(rest_.substr(2, end - 2));
    if (const std::size_t x = flags.find('x'); x != std::string::npos)
      is_verbose_.back() = x < flags.find('-');
    std::erase_if(flags, [](char flag) { return flag == 'x' || flag == 'u' || flag == 'l'; });
    const bool is_group = rest_[end] == ':';
    if (!is_group) is_verbose_.erase(is_verbose_.end() - 2);
    if (is_group || !flags.empty()) plain_ += "(?" + flags + rest_[end];
    rest_.remove_prefix(end + 1);
  }

  std::string_view rest_;
  std::string plain_;
  std::vector<bool> is_verbose_{false};  // for the pattern and each open group
};

CodePoints characters_of_class(std::string_view name, std::uint32_t flags) {
  if (name == ".")
    return complement((flags & dialect::flag::dotall) != 0 ? CodePoints{}
                                                           : CodePoints{{'\n', '\n'}});
  static const std::map<char, CodePoints> classes = [] {
    CodePoints word{{'_', '_'}};
    for (const char* category : {"L", "N"})
      std::ranges::copy(unicode_property(category).value(), std::back_inserter(word));
    return std::map<char, CodePoints>{{'d', unicode_property("Nd").value()},
                                      {'s', unicode_property("White_Space").value()},
                                      {'w', word}};
  }();
  const CodePoints& members = classes.at(static_cast<char>(name[1] | 0x20));
  return ascii::is_upper(name[1]) ? complement(members) : members;
}

Regex nearest_regex(const Expression& node, std::uint32_t flags, TokenAction& action,
                    std::uint32_t& repeats, Budget& budget) {
  using Kind = Expression::Kind;
  budget.spend(10);
  if (node.kind == Kind::set) {
    CodePoints set;
    for (const auto [first, last] : node.ranges) set.emplace_back(first, last);
    if ((flags & dialect::flag::caseless) != 0) set = with_other_case(set);
    for (const std::string_view name : dialect::classes_of(node))
      std::ranges::copy(characters_of_class(name, flags), std::back_inserter(set));
    Regex regex = utf8_regex(node.negated ? complement(std::move(set)) : std::move(set));
    budget.spend(20 * part_count(regex));
    return regex;
  }
  if (node.kind == Kind::modifiers) flags = (flags | node.min) & ~node.max;
  Regex regex;
  if (node.kind == Kind::ahead || node.kind == Kind::behind) return regex;
  if (node.kind == Kind::choice) regex.kind = Kind::choice;
  if (node.kind == Kind::repeat) {
    regex = {.kind = Kind::repeat, .min = node.min, .max = node.max};
    if (node.greed == Expression::Greed::lazy) action.lazy_repeats.push_back(repeats);
    ++repeats;
  }
  for (const Expression& part : node.parts)
    regex.parts.push_back(nearest_regex(part, flags, action, repeats, budget));
  return regex.kind == Kind::sequence && regex.parts.size() == 1 ? std::move(regex.parts[0])
                                                                 : std::move(regex);
}

}  // namespace

const TerminalPattern& TerminalPatterns::of(const Definition& terminal, std::size_t depth) {
  const auto [entry, is_new] = known_.try_emplace(&terminal);
  if (is_new) entry->second = of(terminal.body.value(), depth);
  if (!entry->second)
    throw terminal.name.error(
        "a terminal cannot have itself inside it; only a rule can be recursive");
  return *entry->second;
}

TerminalPattern TerminalPatterns::of(const Node& node, std::size_t depth) {
  using Kind = Node::Kind;
  if (depth > max_pattern_depth)
    throw node.error("this is nested deeper than the limit of " + grouped(max_pattern_depth));
  TerminalPattern result;
  if (node.kind == Kind::name) {
    result = of(*node.target, depth + 1);
  } else if (node.kind == Kind::text || node.kind == Kind::regex) {
    result = {node.text, node.flags, node.kind == Kind::text};
  } else if (node.kind == Kind::repeat) {
    const TerminalPattern part = of(node.parts[0], depth + 1);
    result = {"(?:" + python_regex(part) + ")" + node.text, part.flags};
  } else if (node.parts.size() == 1) {
    result = of(node.parts[0], depth + 1);
  } else if (node.kind == Kind::choice) {
    result = of_choice(node, depth + 1);
  } else {
    for (const Node& part : node.parts) result.value += python_regex(of(part, depth + 1));
  }
  if (result.value.size() > max_pattern_size)
    throw node.error("written out, this terminal passes the limit of " +
                     counted(max_pattern_size, "byte"));
  budget_.spend(4 + result.value.size() / 2);
  return result;
}

// Python takes the first alternative that matches, so Lark puts the longer ones first.
TerminalPattern TerminalPatterns::of_choice(const Node& choice, std::size_t depth) {
  using Key = std::tuple<std::size_t, std::size_t, std::size_t>;
  std::vector<std::pair<Key, std::string>> options;
  for (const Node& part : choice.parts) {
    const TerminalPattern pattern = of(part, depth);
    const std::size_t length = character_count(pattern.value);
    Span widths{length, length};
    try {
      if (!pattern.is_text) widths = dialect::lengths_of(read(pattern).tree);
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): reading the whole reports it
    }
    options.emplace_back(Key{widths.end, widths.start, length}, python_regex(pattern));
  }
  std::ranges::stable_sort(options, std::greater(), &std::pair<Key, std::string>::first);
  std::string regex = "(?:";
  for (const auto& [key, option] : options) regex += option + '|';
  regex.back() = ')';
  return {std::move(regex)};
}

dialect::Pattern TerminalPatterns::read(const TerminalPattern& pattern) {
  budget_.spend(20 * pattern.value.size());
  return dialect::read({"pattern", PlainSpelling(python_regex(pattern)).write()},
                       *dialect::dialect_named("python"), dialect::flag::unicode);
}

void add_nearest_rule(Lexicon& lexicon, const dialect::Pattern& pattern, TokenAction action,
                      Budget& budget) {
  std::uint32_t repeats = 0;
  Regex regex = nearest_regex(pattern.tree, pattern.flags, action, repeats, budget);
  lexicon.add({std::move(regex)}, std::move(action));
}

}  // namespace parsecheck::lark
