#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "formats/grammar/grammar_file.hpp"
#include "formats/regex/code_points.hpp"
#include "formats/text/source.hpp"
#include "model/budget.hpp"

// An ANTLR 4 file as written, without its labels, arguments and code. Each `at` is an offset.

namespace parsecheck::antlr {

struct Element {
  enum class Kind : std::uint8_t {
    name,        // a rule or token, in `text`
    literal,     // `text`, which has a range for each character in `characters`
    set,         // one of `characters` or `properties`
    any,         // the dot
    complement,  // ~ of the one part
    sequence,
    choice,
    optional,
    star,
    plus,
  };

  Kind kind = Kind::sequence;
  std::size_t at = 0;
  std::string text{};
  std::string spelling{};  // of a literal, with its quotes
  CodePoints characters{};
  CodePoints properties{};  // from \p{…}, which caseInsensitive leaves alone
  std::vector<Element> parts{};
  bool is_lazy = false;
  std::string guard{};  // the predicates of a sequence, each with its position
};

struct Name {
  std::string text{};
  std::size_t at = 0;
};

// skip, or pushMode(M).
struct Command {
  Name name{};
  Name argument{};
};

struct Alternative {
  Element body{};  // a sequence
  std::size_t line = 0;
  bool is_right_associative = false;
  std::vector<Command> commands{};
};

struct Rule {
  std::shared_ptr<const Source> source{};
  Name name{};
  bool is_token = false;
  bool is_fragment = false;
  std::string mode{};
  std::optional<bool> ignores_case{};
  std::vector<Alternative> alternatives{};
  std::vector<std::size_t> predicates{};
  std::vector<std::size_t> actions{};
};

inline constexpr std::string_view default_mode = "DEFAULT_MODE";

struct File {
  enum class Kind : std::uint8_t { combined, lexer, parser };

  std::shared_ptr<const Source> source{};
  Kind kind = Kind::combined;
  Name name{};
  std::optional<Name> vocabulary{};  // tokenVocab
  std::optional<Name> superclass{};
  bool ignores_case = false;
  std::vector<Name> imports{};
  std::vector<std::string> tokens{};
  std::vector<std::string> modes{std::string(default_mode)};
  std::vector<Rule> rules{};
};

// Reads one file, without the files that it imports.
File read_syntax(Source source);

// Whether the text starts as a grammar does.
bool has_header(const Source& source);

// A token's name starts with a capital.
bool is_token_name(std::string_view name);

// Adds one warning, "file:line:column: doubt", for the first of the places, and counts the others
// in it. With no places it adds none.
using Places = std::vector<std::pair<const Source*, std::size_t>>;
void warn_once(std::vector<std::string>& warnings, const Places& places, const std::string& doubt);

// Calls `visit` on the element and all those inside it.
template <class Visit>
void for_each_element(const Element& element, const Visit& visit) {
  visit(element);
  for (const Element& part : element.parts) for_each_element(part, visit);
}

// Calls `visit` on the rule's elements of one kind.
template <class Visit>
void for_each_element(const Rule& rule, Element::Kind kind, const Visit& visit) {
  for (const Alternative& alternative : rule.alternatives) {
    for_each_element(alternative.body, [&](const Element& element) {
      if (element.kind == kind) visit(element);
    });
  }
}

// Reads a file and its imports. Imported rules come last, and the first definition of a name wins.
File read_with_imports(const Source& source);

// The file that holds the parser's lexer rules, which for a combined grammar is a copy of the
// parser's own. If there is none, the result has no `source`. `path` overrides the file that
// tokenVocab names.
File lexer_of(const File& parser, std::optional<std::string> path,
              std::vector<std::string>& warnings);

using RulesByName = std::map<std::string, const Rule*>;

// The start rule is the first rule. But if that never reaches EOF, and a rule that reads EOF
// reaches more of the grammar, that rule is the start.
const Rule& natural_start(const std::vector<const Rule*>& rules, const RulesByName& by_name,
                          Budget& budget);

// The rest is about lexer rules. The file must have been read with its imports.

// The tokens that the parser may get, in the order written.
std::vector<std::string> visible_tokens(const File& file);

// The literal, if the rule is just that: PLUS: '+';
const Element* sole_literal(const Rule& rule);

// A token's terminal, from its name and its sole literal, if it has one.
using TerminalFinder = std::function<std::optional<Symbol>(const std::string&, const Element*)>;

LexerFile lexicon_of(const File& file, const TerminalFinder& find_terminal, Budget& budget);

}  // namespace parsecheck::antlr
