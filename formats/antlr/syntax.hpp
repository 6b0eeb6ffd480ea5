#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>
#include "model/budget.hpp"

#include "formats/regex/code_points.hpp"
#include "formats/text/source.hpp"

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

// The one file, without what it imports.
File read_syntax(Source source);

// Whether the text starts as a grammar does.
bool has_header(const Source& source);

// A token's name starts with a capital.
bool is_token_name(std::string_view name);

// Adds "file:line:column: doubt" for the first place, if any, with the number of the others.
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

// Imported rules come last, and the first definition of a name counts.
File read_with_imports(const Source& source);

// The file with the parser's lexer rules, which may be a copy of itself. It has no source if there
// is none. `path` stands in for the file that tokenVocab names.
File lexer_of(const File& parser, std::optional<std::string> path,
              std::vector<std::string>& warnings);

using RulesByName = std::map<std::string, const Rule*>;

// The first rule, unless it never reads EOF and a rule that does leads to more of the grammar.
const Rule& natural_start(const std::vector<const Rule*>& rules, const RulesByName& by_name,
                          Budget& budget);

}  // namespace parsecheck::antlr
