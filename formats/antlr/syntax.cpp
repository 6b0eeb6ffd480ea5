#include "formats/antlr/syntax.hpp"

#include <fmt/core.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <set>

#include "formats/antlr/cursor.hpp"
#include "formats/ebnf/rules.hpp"
#include "formats/grammar/reader_limits.hpp"
#include "formats/text/cursor.hpp"

namespace parsecheck::antlr {
namespace {

using Kind = Element::Kind;
using Options = std::map<std::string, Name>;

// A group adds a choice, a sequence and a repeat.
constexpr std::size_t max_group_depth = max_ebnf_depth / 3;

class Reader : Cursor {
 public:
  explicit Reader(const std::shared_ptr<const Source>& source)
      : Cursor(*source), file_{source}, lines_(text_) {}

  void read_header() {
    if (take_word("lexer")) {
      file_.kind = File::Kind::lexer;
    } else if (take_word("parser")) {
      file_.kind = File::Kind::parser;
    }
    if (!take_word("grammar")) throw expected("the line 'grammar NAME;'");
    file_.name = take_name("the grammar's name");
    expect(";", "after the grammar's name");
  }

  File read() && {
    read_header();
    while (!done()) read_declaration();
    return std::move(file_);
  }

 private:
  void read_declaration() {
    if (take_block("options")) {
      const Options options = read_options();
      if (options.contains("tokenVocab")) file_.vocabulary = options.at("tokenVocab");
      if (options.contains("superClass")) file_.superclass = options.at("superClass");
      file_.ignores_case = ignores_case(options).value_or(file_.ignores_case);
    } else if (take_block("tokens")) {
      std::ranges::move(read_names_in_block(), std::back_inserter(file_.tokens));
    } else if (take_block("channels")) {
      read_names_in_block();
    } else if (take_word("import")) {
      do {
        Name name = take_name("the name of a grammar");
        file_.imports.push_back(take("=") ? take_name("a grammar's name") : name);
      } while (take(","));
      expect(";", "after the imports");
    } else if (take_word("mode")) {
      mode_ = take_name("the name of a mode").text;
      if (std::ranges::count(file_.modes, mode_) == 0) file_.modes.push_back(mode_);
      check_limit(source_, at_, file_.modes.size(), max_start_conditions, "mode");
      expect(";", "after the name of a mode");
    } else if (sees("@")) {
      skip_named_action();
    } else {
      read_rule();
    }
  }

  // Takes "keyword {". Without the brace, the keyword is a plain name.
  bool take_block(std::string_view keyword) {
    const std::size_t start = at_;
    if (take_word(keyword) && take("{")) return true;
    return_to(start);
    return false;
  }

  std::vector<std::string> read_names_in_block() {
    std::vector<std::string> names;
    while (!take("}")) {
      names.push_back(take_name("a name or '}'").text);
      if (!sees("}")) expect(",", "between names");
    }
    return names;
  }

  Name read_option_value() {
    const std::size_t at = at_;
    if (sees("'")) return {take_literal().text, at};
    if (sees("{")) return {take_code() ? "code" : "", at};
    Name value = take_name("the value of the option");
    while (take(".")) value.text += "." + take_name("a name").text;
    return value;
  }

  Options read_options() {
    Options options;
    while (!take("}")) {
      const Name name = take_name("an option or '}'");
      expect("=", "after the name of an option");
      options[name.text] = read_option_value();
      expect(";", "after an option");
    }
    return options;
  }

  // <assoc=right>
  Options read_element_options() {
    Options options;
    if (!take("<")) return options;
    do {
      const Name name = take_name("an option");
      if (take("=")) options[name.text] = read_option_value();
    } while (take(","));
    expect(">", "after the options");
    return options;
  }

  static std::optional<bool> ignores_case(const Options& options) {
    const auto option = options.find("caseInsensitive");
    return option == options.end() ? std::nullopt : std::optional(option->second.text == "true");
  }

  void skip_code(std::string_view opener) {
    if (!sees(opener)) throw expected(fmt::format("'{}'", opener));
    take_code();
  }

  void skip_named_action() {
    take("@");
    do {
      take_name("the name of an action");
    } while (take("::"));
    skip_code("{");
  }

  // Reads all that may stand before the colon of a rule or group.
  void read_preamble() {
    for (;;) {
      if (take_block("options")) {
        if (const auto ignores = ignores_case(read_options())) rule_.ignores_case = ignores;
      } else if (sees("@")) {
        skip_named_action();
      } else if (take_word("returns") || take_word("locals")) {
        skip_code("[");
      } else if (take_word("throws")) {
        do {
          read_option_value();
        } while (take(","));
      } else {
        return;
      }
    }
  }

  void read_rule() {
    rule_ = {.source = file_.source, .mode = mode_};
    while (take_word("public") || take_word("private") || take_word("protected")) {
    }
    rule_.is_fragment = take_word("fragment");
    rule_.name = take_name("a rule");
    rule_.is_token = is_token_name(rule_.name.text);
    check_rule_name();
    if (sees("[")) take_code();
    read_preamble();
    expect(":", "after the name of a rule");
    do {
      rule_.alternatives.push_back(read_alternative(0));
    } while (take("|"));
    expect(";", "at the end of the rule " + rule_.name.text);
    while (take_word("catch")) {
      skip_code("[");
      skip_code("{");
    }
    if (take_word("finally")) skip_code("{");
    file_.rules.push_back(std::move(rule_));
  }

  void check_rule_name() {
    const auto& [name, at] = rule_.name;
    if (!defined_.insert(name).second)
      throw error_at(at, "the rule " + name + " is defined already");
    if (rule_.is_token && file_.kind == File::Kind::parser) {
      throw error_at(at, "a parser grammar has no lexer rules, whose names start with a capital");
    }
    if (!rule_.is_token && file_.kind == File::Kind::lexer) {
      throw error_at(at, "the name of a lexer rule starts with a capital");
    }
  }

  Alternative read_alternative(std::size_t depth) {
    Alternative alternative{{Kind::sequence, at_}, lines_.line_of(at_)};
    const Options options = read_element_options();
    alternative.is_right_associative =
        options.contains("assoc") && options.at("assoc").text == "right";
    while (!done() && !sees("|") && !sees(")") && !sees(";")) {
      if (sees("{")) {
        read_action(alternative.body);
      } else if (!rule_.is_token && take("#")) {
        take_name("the label of the alternative");
        break;
      } else if (rule_.is_token && take("->")) {
        alternative.commands = read_commands();
        break;
      } else {
        alternative.body.parts.push_back(read_element(depth));
      }
    }
    return alternative;
  }

  void read_action(Element& sequence) {
    const std::size_t at = at_;
    const bool has_code = take_code();
    const std::string_view code = trimmed(text_.substr(at, at_ - at));
    if (take("?")) {
      sequence.guard += fmt::format("{}{}", code, sequence.parts.size());
      rule_.predicates.push_back(at);
    } else if (has_code) {
      rule_.actions.push_back(at);
    }
    read_element_options();
  }

  std::vector<Command> read_commands() {
    std::vector<Command> commands;
    do {
      commands.push_back({take_name("a lexer command")});
      char& initial = commands.back().name.text[0];  // ANTLR takes Skip for skip
      initial = static_cast<char>(std::tolower(initial & 0xFF));
      if (!take("(")) continue;
      commands.back().argument = take_name("the command's argument");
      expect(")", "after the command's argument");
    } while (take(","));
    return commands;
  }

  Element read_element(std::size_t depth) {
    const std::size_t start = at_;
    if (!word().empty()) {
      take_name("a name");
      if (sees(":")) throw error_at(start, "a ';' is missing before this rule");
      if (!take("+=") && !take("=")) return_to(start);
    }
    Element atom = read_atom(depth);
    read_element_options();
    const Kind kind = take("?")   ? Kind::optional
                      : take("*") ? Kind::star
                      : take("+") ? Kind::plus
                                  : Kind::sequence;
    if (kind == Kind::sequence) return atom;
    Element repeat{.kind = kind, .at = start, .is_lazy = take("?")};
    repeat.parts.push_back(std::move(atom));
    return repeat;
  }

  Element read_atom(std::size_t depth) {
    Element atom{Kind::any, at_};
    check_limit(source_, atom.at, depth, max_group_depth, "open group");
    if (sees("'")) return read_literal_or_range();
    if (sees("[") && rule_.is_token) return take_set();
    if (take("(")) return read_group(atom.at, depth + 1);
    if (take(".")) return atom;
    if (take("~")) {
      atom.kind = Kind::complement;
      atom.parts.push_back(read_atom(depth + 1));
      return atom;
    }
    if (sees("\"")) throw error_at(atom.at, "a literal is written in single quotes");
    if (sees("[")) throw error_at(atom.at, "only a lexer rule can have a set of characters");
    atom.kind = Kind::name;
    atom.text = take_name("a name, a literal, a group or ';'").text;
    if (!rule_.is_token && sees("[")) take_code();
    return atom;
  }

  Element read_literal_or_range() {
    Element first = take_literal();
    if (!take("..")) return first;
    if (!rule_.is_token) throw error_at(first.at, "only a lexer rule can have a range");
    if (!sees("'")) throw expected("the last character of the range");
    const Element last = take_literal();
    if (first.characters.size() != 1 || last.characters.size() != 1) {
      throw error_at(first.at, "each end of a range is one character");
    }
    if (last.characters < first.characters) throw error_at(first.at, "this range runs backwards");
    return {.kind = Kind::set,
            .at = first.at,
            .characters = {{first.characters[0].first, last.characters[0].first}}};
  }

  Element read_group(std::size_t at, std::size_t depth) {
    Element group{Kind::choice, at};
    read_preamble();
    take(":");
    do {
      Alternative alternative = read_alternative(depth);
      if (!alternative.commands.empty()) {
        throw error_at(alternative.commands[0].name.at, "a lexer command cannot stand in a group");
      }
      group.parts.push_back(std::move(alternative.body));
    } while (take("|"));
    if (!take(")")) throw never_closed(at, "(");
    return group;
  }

  File file_;
  LineCounter lines_;
  Rule rule_;
  std::string mode_{default_mode};
  std::set<std::string> defined_;
};

}  // namespace

File read_syntax(Source source) {
  return Reader(std::make_shared<const Source>(std::move(source))).read();
}

bool has_header(const Source& source) {
  try {
    Reader(std::make_shared<const Source>(source)).read_header();
    return true;
  } catch (const InputError&) {
    return false;
  }
}

bool is_token_name(std::string_view name) {
  return !name.empty() && u_isUUppercase(static_cast<UChar32>(take_code_point(name))) != 0;
}

void warn_once(std::vector<std::string>& warnings, const Places& places, const std::string& doubt) {
  if (places.empty()) return;
  const std::string others =
      places.size() == 1 ? "" : fmt::format(" (and {} more)", places.size() - 1);
  const std::string message = places[0].first->error_at(places[0].second, doubt + others).what();
  warnings.push_back(message.substr(0, message.find('\n')));
}

}  // namespace parsecheck::antlr
