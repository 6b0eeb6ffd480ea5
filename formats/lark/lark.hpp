#pragma once

#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "formats/grammar/grammar_file.hpp"
#include "formats/text/source.hpp"
#include "model/dialect.hpp"

namespace parsecheck {

struct LarkTerminal {
  std::string name{};
  std::optional<Symbol> symbol{};  // none if no rule has it
  dialect::Pattern pattern{};      // in Python's dialect
  std::string text{};              // if it is just a quoted text
  bool ignores_case = false;       // by a flag after the whole text or pattern
  bool is_ignored = false;
  long priority = 0;
  // Terminals of one rank are ordered by name, and Lark makes up the names of unnamed ones.
  std::size_t rank = 0;
  bool is_named = false;

  // The symbol's number does not count, since it depends on the rules.
  bool operator==(const LarkTerminal& other) const {
    return std::tie(name, pattern, text, is_ignored, priority, rank, is_named) ==
           std::tie(other.name, other.pattern, other.text, other.is_ignored, other.priority,
                    other.rank, other.is_named);
  }
};

struct LarkLexer {
  // Those that the start needs and those that are ignored, in the order that Lark tries them.
  std::vector<LarkTerminal> terminals{};
  std::string obstacle{};  // why no text can be split, if none can

  bool splits_like(const LarkLexer& other) const {
    return obstacle.empty() && other.obstacle.empty() && terminals == other.terminals;
  }
};

// Imported files are looked for beside the source. Without `start`, the start is the rule of that
// name, or else the first.
GrammarFile read_lark(const Source& source, const std::optional<std::string>& start = {});

// For a file whose name does not tell.
bool looks_like_lark(const Source& source);

}  // namespace parsecheck
