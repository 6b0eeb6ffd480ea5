#include "formats/grammar/other_formats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "formats/grammar/notation.hpp"
#include "formats/text/ascii.hpp"
#include "formats/text/cursor.hpp"
#include "formats/text/text.hpp"

namespace parsecheck {
namespace {

bool has_any_sign(std::string_view text, std::initializer_list<std::string_view> signs) {
  return std::ranges::any_of(signs, [&](auto sign) { return text.find(sign) != text.npos; });
}

// Asks about each line, without the white space around it.
template <class Test>
bool has_line_that(std::string_view text, const Test& test) {
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
    end = line_end(text, begin);
    if (test(trimmed(text.substr(begin, end - begin)))) return true;
  }
  return false;
}

bool has_line_starting(std::string_view text, std::initializer_list<std::string_view> starts) {
  return has_line_that(text, [&](std::string_view line) {
    return std::ranges::any_of(starts, [&](auto start) { return line.starts_with(start); });
  });
}

// What follows the name that starts the text. Empty if no name does.
std::string_view past_name(std::string_view text) {
  const std::size_t length = ascii::name_length(text);
  return length == 0 ? std::string_view() : trimmed(text.substr(length));
}

std::string_view first_statement(std::string_view text) {
  return trimmed(text.substr(title_length(text)));
}

bool is_nearley(std::string_view text) {
  const bool has_null =
      has_any_sign(text, {"\""}) && has_line_that(text, [](std::string_view line) {
        return line.ends_with("| null") || has_any_sign(line, {"-> null |"});
      });
  return has_any_sign(text, {"->"}) &&
         (has_null ||
          has_any_sign(text, {" {% ", "\":+", "\":*", "\":?", "]:+", "]:*", "):+", "):*"}) ||
          has_line_starting(text, {"@{%", "@builtin", "@lexer", "@include", "@preprocessor"}));
}

bool is_pest(std::string_view text) {
  const std::string_view rest = past_name(first_statement(text));
  if (!rest.starts_with('=')) return false;
  const std::string_view body = trimmed(rest.substr(1));
  return body.substr(0, 2).find('{') != body.npos && text.back() != ';' && text.back() != '.' &&
         has_any_sign(text, {" ~ ", "= _{", "= @{", "= ${"});
}

bool is_peggy(std::string_view text) {
  const std::string_view first = first_statement(text);
  const bool has_rule = past_name(first).starts_with('=') || past_name(first).starts_with('"');
  return (has_rule && has_any_sign(text, {"{ return ", " / ", "]+", "]*"})) ||
         (first.starts_with('{') && has_any_sign(text, {"{ return "}));
}

bool is_ohm(std::string_view text) {
  const std::string_view rest = past_name(first_statement(text));
  return (rest.starts_with('{') || rest.starts_with("<:")) && has_any_sign(text, {"="});
}

bool is_tree_sitter(std::string_view text) {
  return has_any_sign(text, {"module.exports = grammar(", "export default grammar("}) ||
         (first_statement(text).starts_with('{') && has_any_sign(text, {"\"type\""}) &&
          has_any_sign(text, {"\"SYMBOL\"", "\"STRING\"", "\"PATTERN\""}) &&
          !has_any_sign(text, {"\"lhs\""}));
}

// Lemon ends a rule with a full stop, which a precedence or an action may follow.
bool is_lemon(std::string_view text) {
  const auto is_rule = [](std::string_view line) {
    return !past_name(line).empty() && has_any_sign(line, {"::="});
  };
  const auto is_open_rule = [&](std::string_view line) {
    return is_rule(line) && !line.ends_with('.') && !has_any_sign(line, {". {", ". [", ".{"});
  };
  if (has_line_starting(text, {"%%"}) || !has_line_that(text, is_rule)) return false;
  return has_line_starting(
             text, {"%token_type", "%token_prefix", "%include", "%name ", "%extra_argument"}) ||
         (!has_line_that(text, is_open_rule) && !has_any_sign(text, {"|", "'", "\""}));
}

bool is_menhir(std::string_view text) {
  // Menhir names a symbol's value as in `sum: left = term`.
  const auto binds_a_name = [](std::string_view line) {
    const std::string_view rest = past_name(line);
    if (has_any_sign(line, {";"})) return false;
    if (!rest.starts_with(':') && !line.starts_with('|')) return false;
    const std::string_view after =
        past_name(trimmed((line.starts_with('|') ? line : rest).substr(1)));
    return after.starts_with('=') && !past_name(trimmed(after.substr(1))).empty();
  };
  return has_line_starting(text, {"%%"}) &&
         (has_line_starting(text, {"%start <", "%start<", "%inline ", "%public "}) ||
          has_line_that(text.substr(0, text.find("\n%%", text.find("%%") + 2)), binds_a_name));
}

bool is_lalrpop(std::string_view text) {
  return has_line_starting(text, {"grammar;", "grammar<", "grammar("});
}

struct OtherFormat {
  std::string_view name;
  std::array<std::string_view, 2> suffixes;
  bool (*recognizes)(std::string_view);
  bool is_unmistakable;  // even in a text that one of our formats would take
  std::string_view advice;
};

constexpr std::string_view advice_for_pegs =
    "Its choices are ordered, so the same rules would mean another language here. To test its "
    "parser, give `suite` a specification of the language in .abnf or .ebnf";

constexpr std::array other_formats{
    OtherFormat{
        "tree-sitter",
        {"grammar.js"},
        is_tree_sitter,
        true,
        "Write its rules in an .ebnf file: seq is a sequence, choice is |, and repeat is *"},
    OtherFormat{"LALRPOP",
                {".lalrpop"},
                is_lalrpop,
                true,
                "Write its rules in an .ebnf file, without types and actions, and with its macros "
                "written out"},
    OtherFormat{"Menhir",
                {".mly"},
                is_menhir,
                true,
                "`menhir --only-preprocess-u` prints its plain rules, which can go into a .y file"},
    OtherFormat{
        "Lemon",
        {".lemon", ".lem"},
        is_lemon,
        false,
        "`lemon -g` prints its plain rules. Put them into a .bnf file without the full stops"},
    OtherFormat{"nearley",
                {".ne"},
                is_nearley,
                false,
                "Write its rules in an .ebnf file: null is ε, :+ is +, and {% … %} is left out"},
    OtherFormat{"pest", {".pest"}, is_pest, true, advice_for_pegs},
    OtherFormat{"Ohm", {".ohm"}, is_ohm, false, advice_for_pegs},
    OtherFormat{"peggy", {".peggy", ".pegjs"}, is_peggy, false, advice_for_pegs},
};

InputError refusal_of(const Source& source, const OtherFormat& format, std::string_view verb) {
  return InputError(fmt::format("{}: this {} a grammar for {}, which parsecheck does not read. {}.",
                                source.name, verb, format.name, format.advice));
}

}  // namespace

void refuse_other_format_by_name(const Source& source) {
  const std::string name = ascii::lower_case(source.name);
  for (const OtherFormat& format : other_formats) {
    const auto is_its = [&](std::string_view suffix) {
      return !suffix.empty() && name.ends_with(suffix);
    };
    if (std::ranges::any_of(format.suffixes, is_its)) throw refusal_of(source, format, "is");
    const bool shares_suffix = (format.name == "Lemon" && name.ends_with(".y")) ||
                               (format.name == "tree-sitter" && name.ends_with(".json"));
    if (shares_suffix && format.recognizes(source.text)) {
      throw refusal_of(source, format, "looks like");
    }
  }
}

void refuse_other_format_by_text(const Source& source, bool is_claimed) {
  const std::string_view text = trimmed(source.text);
  for (const OtherFormat& format : other_formats) {
    if ((format.is_unmistakable || !is_claimed) && format.recognizes(text)) {
      throw refusal_of(source, format, "looks like");
    }
  }
}

}  // namespace parsecheck
