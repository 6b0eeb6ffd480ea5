#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "formats/text/source.hpp"
#include "model/budget.hpp"

// A .lark file as written, without what only shapes Lark's trees: ?, !, aliases, and the priorities
// of rules.
namespace parsecheck::lark {

struct Definition;

struct Node {
  enum class Kind : std::uint8_t {
    name,
    use,    // the template `text`, with `parts` as its arguments
    text,   // `text` is its value, with the escapes worked out
    regex,  // likewise; a range is one too
    sequence,
    choice,
    repeat,  // `text` is the operator as a regex would have it
  };

  Kind kind = Kind::sequence;
  const Source* source = nullptr;
  std::size_t at = 0;
  std::string text{};
  std::string flags{};  // sorted
  std::string spelling{};
  std::size_t least = 0;
  std::optional<std::size_t> most{};
  std::vector<Node> parts{};
  // For a name inside a terminal. As in Lark, it is looked up once its own file has been read.
  const Definition* target = nullptr;

  InputError error(std::string_view cause) const { return source->error_at(at, cause); }
};

struct Definition {
  Node name{};
  std::vector<std::string> parameters{};
  std::optional<Node> body{};  // a choice; none after %declare
  long priority = 0;
  std::optional<std::size_t> imported_at{};  // the %import in the user's file that brought it
};

struct Statement {
  enum class Kind : std::uint8_t { define, override, extend, ignore };

  Kind kind = Kind::define;
  Definition definition{};
};

struct Import {
  Node path{};                                 // with dots between its parts, and none in front
  bool is_relative = false;                    // it had one in front
  std::map<std::string, std::string> names{};  // what each is called in the importing file
};

struct File {
  std::vector<Import> imports{};  // one for each path
  std::vector<Statement> statements{};
};

// The source must outlive the result.
File read_syntax(const Source& source);

bool is_terminal_name(const std::string& name);

// A file with its imports, overrides and extensions applied.
struct Definitions {
  std::deque<Source> imported_sources{};
  std::deque<Definition> store{};
  std::vector<const Definition*> all{};  // the imported ones first
  std::vector<const Definition*> ignored{};
};

// The source must outlive `result`.
void load(const Source& source, Definitions& result, Budget& budget);

}  // namespace parsecheck::lark
