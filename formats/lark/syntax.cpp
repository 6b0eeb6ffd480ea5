#include "formats/lark/syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "formats/grammar/notation.hpp"
#include "formats/grammar/reader_limits.hpp"
#include "formats/lark/lark.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace lark {
namespace {

constexpr std::size_t max_lark_groups = 50;

class LarkParser : TextCursor {
  using Kind = Node::Kind;

 public:
  explicit LarkParser(const Source& source) : TextCursor(source, title_length(source.text)) {}

  File read() && {
    for (skip_lines(); !done(); skip_lines()) {
      read_statement();
      if (!done() && !sees("\n")) throw expected("the end of the line");
    }
    return std::move(file_);
  }

 private:
  // Passes blanks and comments, and a line end only after a backslash.
  void skip(std::size_t bytes) {
    if (bytes > 0) check_limit(source_, at_, ++tokens_, max_grammar_tokens, "token");
    for (at_ += bytes; !done() && !sees("\n");) {
      if (sees("//") || sees("#")) {
        at_ = line_end(text_, at_);
      } else if (sees("\\") && byte_at(text_.find_first_not_of(' ', at_ + 1)) == '\n') {
        at_ = line_end(text_, at_) + 1;
      } else if (const std::size_t space = space_length(rest())) {
        at_ += space;
      } else {
        return;
      }
    }
  }

  void skip_lines() {
    for (skip(0); sees("\n"); skip(0)) ++at_;
  }

  bool take(std::string_view mark) {
    if (!sees(mark)) return false;
    skip(mark.size());
    return true;
  }

  // An alternative may start on a later line.
  bool take_bar() {
    const std::size_t before = at_;
    skip_lines();
    if (take("|")) return true;
    at_ = before;
    return false;
  }

  InputError expected(std::string_view what) const {
    return error(fmt::format("expected {}", what));
  }

  void expect(std::string_view mark) {
    if (!take(mark)) throw expected(fmt::format("'{}'", mark));
  }

  Node node(Kind kind) const { return {kind, &source_, at_}; }

  Node take_name(std::string_view what) {
    Node name = node(Kind::name);
    name.text = rest().substr(0, ascii::name_length(rest()));
    if (name.text.empty()) throw expected(what);
    check_name_length(source_, at_, name.text);
    const bool is_mixed = std::ranges::any_of(name.text, ascii::is_lower) &&
                          std::ranges::any_of(name.text, ascii::is_upper);
    if (is_mixed || !ascii::is_letter(byte_at(at_ + (sees("_") ? 1 : 0)))) {
      throw error(
          "a name starts with a letter or one underscore, and has only small letters if it is a "
          "rule's, and only capitals if it is a terminal's");
    }
    skip(name.text.size());
    return name;
  }

  long take_number(long least, long most) {
    if (sees("+")) ++at_;
    long number = 0;
    const auto [end, fault] =
        std::from_chars(text_.data() + at_, text_.data() + text_.size(), number);
    if (fault != std::errc() || number < least || number > most) {
      throw expected(fmt::format("a number from {} to {}", least, most));
    }
    skip(static_cast<std::size_t>(end - rest().data()));
    return number;
  }

  void read_statement() {
    const auto add = [&](Statement::Kind kind, Definition definition) {
      file_.statements.push_back({kind, std::move(definition)});
    };
    if (take("%import")) {
      read_import();
    } else if (take("%ignore")) {
      add(Statement::Kind::ignore, {.name = node(Kind::name), .body = read_choice(0, false)});
    } else if (take("%declare")) {
      do {
        add(Statement::Kind::define, {take_name("the name of a terminal")});
      } while (!done() && !sees("\n"));
    } else if (take("%override")) {
      add(Statement::Kind::override, read_definition());
    } else if (take("%extend")) {
      add(Statement::Kind::extend, read_definition());
    } else if (sees("%")) {
      throw expected("%import, %ignore, %declare, %override or %extend");
    } else {
      add(Statement::Kind::define, read_definition());
    }
  }

  void read_import() {
    Import found{node(Kind::name), take(".")};
    // The name of a file may mix small letters and capitals.
    const auto take_part = [&] {
      std::string part(rest().substr(0, ascii::name_length(rest())));
      if (part.empty()) throw expected("a name, as in %import common.WS");
      check_name_length(source_, at_, part);
      skip(part.size());
      return part;
    };
    std::string last = take_part();
    const auto add_to_path = [&] {
      found.path.text += (found.path.text.empty() ? "" : ".") + last;
    };
    for (; take("."); last = take_part()) add_to_path();
    if (take("(")) {
      add_to_path();
      do {
        const std::string name = take_name("a name").text;
        found.names[name] = name;
      } while (take(","));
      expect(")");
    } else {
      if (found.path.text.empty()) throw expected("a dot and the name to import");
      found.names[last] = take("->") ? take_name("the new name").text : last;
    }
    const auto [entry, is_new] = import_numbers_.try_emplace(found.path.text, file_.imports.size());
    if (is_new) file_.imports.push_back(found);
    for (const auto& [name, alias] : found.names) file_.imports[entry->second].names[name] = alias;
  }

  Definition read_definition() {
    while (take("?") || take("!")) continue;
    Definition definition{take_name("a rule, a terminal or a directive")};
    const bool is_rule = !is_terminal_name(definition.name.text);
    if (is_rule && take("{")) {
      std::set<std::string> seen;
      do {
        const Node parameter = take_name("a parameter");
        if (!seen.insert(parameter.text).second)
          throw parameter.error("this parameter is given twice");
        definition.parameters.push_back(parameter.text);
      } while (take(","));
      expect("}");
    }
    constexpr long largest_priority = 1'000'000'000;
    if (take(".")) definition.priority = take_number(-largest_priority, largest_priority);
    if (!take(":")) throw expected("':' after " + clipped(definition.name.text, 60));
    definition.body = read_choice(0, is_rule);
    return definition;
  }

  Node read_choice(std::size_t depth, bool allows_aliases) {
    Node choice = node(Kind::choice);
    do {
      Node& sequence = choice.parts.emplace_back(node(Kind::sequence));
      while (!done() && !sees_any("|)]\n") && !sees("->"))
        sequence.parts.push_back(read_repeat(depth));
      if (sees("->") && !allows_aliases)
        throw error("an alias ends only a whole alternative of a rule");
      if (take("->")) take_name("the name of the alias");
    } while (take_bar());
    return choice;
  }

  Node read_repeat(std::size_t depth) {
    Node repeat = node(Kind::repeat);
    Node atom = read_atom(depth);
    if (sees_any("?*+")) {
      repeat.text = text_[at_];
      repeat.least = sees("+") ? 1 : 0;
      if (sees("?")) repeat.most = 1;
      skip(1);
    } else if (take("~")) {
      const long least = take_number(0, max_repeat_count);
      const bool is_range = take("..");
      repeat.least = least;
      repeat.most = is_range ? take_number(least, max_repeat_count) : least;
      repeat.text =
          is_range ? fmt::format("{{{},{}}}", least, *repeat.most) : fmt::format("{{{}}}", least);
    } else {
      return atom;
    }
    repeat.parts.push_back(std::move(atom));
    return repeat;
  }

  Node read_atom(std::size_t depth) {
    if (!sees_any("([")) return read_value(depth);
    Node option = node(Kind::repeat);
    const bool is_optional = sees("[");
    check_limit(source_, at_, depth + 1, max_lark_groups, "open group");
    skip(1);
    Node group = read_choice(depth + 1, false);
    if (!take(is_optional ? "]" : ")")) throw never_closed(option.at, is_optional ? "[" : "(");
    if (!is_optional) return group;
    option.text = "?";
    option.most = 1;
    option.parts.push_back(std::move(group));
    return option;
  }

  Node read_value(std::size_t depth) {
    if (sees("/")) return take_literal(Kind::regex);
    if (sees("\"")) return read_text_or_range();
    if (sees("'") || sees("“")) throw error("a text is written in straight double quotes");
    Node name = take_name("a name, a text, a pattern or a group");
    if (sees(":")) throw name.error("a rule starts on a line of its own");
    if (!take("{")) return name;
    check_limit(source_, at_, depth + 1, max_lark_groups, "open group");
    name.kind = Kind::use;
    do {
      name.parts.push_back(read_value(depth + 1));
    } while (take(","));
    expect("}");
    return name;
  }

  Node read_text_or_range() {
    Node first = take_literal(Kind::text);
    if (!take("..")) return first;
    if (!sees("\"")) throw expected("the last character of the range");
    const Node last = take_literal(Kind::text);
    const auto inside = [](const Node& end) {
      if (character_count(end.text) != 1 || !end.flags.empty())
        throw end.error("each end of a range is one character");
      return end.spelling.substr(1, end.spelling.size() - 2);
    };
    Node range{Kind::regex, &source_, first.at, '[' + inside(first) + '-' + inside(last) + ']'};
    if (last.text < first.text) throw first.error("this range runs backwards");
    range.spelling = first.spelling + ".." + last.spelling;
    return range;
  }

  Node take_literal(Kind kind) {
    Node literal = node(kind);
    const char mark = text_[at_++];
    while (byte_at(at_) != mark) {
      if (done() || (sees("\n") && kind == Kind::text))
        throw never_closed(literal.at, kind == Kind::text ? "text" : "pattern");
      take_character(literal);
    }
    for (++at_; sees_any(kind == Kind::text ? "i" : "imslux"); ++at_) {
      if (literal.flags.find(text_[at_]) == std::string::npos) literal.flags += text_[at_];
    }
    std::ranges::sort(literal.flags);
    literal.spelling = text_.substr(literal.at, at_ - literal.at);
    if (literal.text.empty()) throw literal.error("a terminal cannot be empty");
    if (literal.spelling.find('\n') != std::string::npos && !literal.flags.ends_with('x')) {
      throw literal.error(
          "this literal is not closed on its line, which only a pattern with the flag x may leave");
    }
    if (kind == Kind::text) literal.text = with_single_backslashes(literal.text);
    check_limit(source_, literal.at, tokens_ += literal.text.size(), max_grammar_tokens, "token");
    skip(0);
    return literal;
  }

  static std::string with_single_backslashes(std::string_view text) {
    std::string result;
    for (; !text.empty(); text.remove_prefix(text.starts_with("\\\\") ? 2 : 1)) result += text[0];
    return result;
  }

  // Lark works out a few escapes before Python's regexes see the text, and leaves the others.
  void take_character(Node& literal) {
    std::string& value = literal.text;
    if (!sees("\\") || rest().size() < 2) {
      value += text_[at_++];
      return;
    }
    const char letter = text_[at_ + 1];
    const std::size_t digits = letter == 'x' ? 2 : letter == 'u' ? 4 : letter == 'U' ? 8 : 0;
    const std::string_view escape = rest().substr(0, 2 + digits);
    if (digits > 0) {
      std::uint32_t code = 0;
      const auto end =
          std::from_chars(escape.data() + 2, escape.data() + escape.size(), code, 16).ptr;
      if (end != escape.data() + 2 + digits || code > last_code_point) {
        throw error(fmt::format("\\{} takes {} hexadecimal digits, up to 10FFFF", letter, digits));
      }
      // UTF-8 has no surrogates.
      if (code >= 0xD800 && code <= 0xDFFF)
        value += escape;
      else
        append_utf8(value, code);
    } else if (std::string_view("nftr").find(letter) != std::string_view::npos) {
      value += *control_named(letter);
    } else if (letter == '"' || (sees(R"(\\")") && literal.kind == Kind::regex)) {
      // Lark drops a backslash before a quote, even the second of a pair.
      value += letter;
    } else {
      value += escape;
    }
    at_ += escape.size();
  }

  File file_;
  std::map<std::string, std::size_t> import_numbers_;
  std::size_t tokens_ = 0;  // each byte of a literal is one
};

}  // namespace

File read_syntax(const Source& source) { return LarkParser(source).read(); }

bool is_terminal_name(const std::string& name) {
  // An imported name has the path of its file in front.
  return std::ranges::none_of(std::string_view(name).substr(name.rfind('.') + 1), ascii::is_lower);
}

}  // namespace lark

bool looks_like_lark(const Source& source) {
  const std::string_view text = source.text;
  const std::string_view first = trimmed(text.substr(title_length(text)));
  if (first.find("%%") != std::string_view::npos) return false;
  if (first.starts_with("%import") || first.starts_with("%ignore")) return true;
  const std::string_view rule =
      first.substr(first.starts_with('?') || first.starts_with('!') ? 1 : 0);
  const std::string_view after = trimmed(rule.substr(ascii::name_length(rule)));
  const bool has_start = text.find("start") != std::string_view::npos;
  return has_start && after.starts_with(':') && !after.starts_with("::") &&
         !after.starts_with(":=") && !first.ends_with(';');
}

}  // namespace parsecheck
