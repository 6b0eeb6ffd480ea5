#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "formats/grammar/grammar_file.hpp"

// Puts answers about the plain rules into the terms of the user's file.
namespace parsecheck {

// A node or a leaf of a tree.
struct OutlineEntry {
  Symbol symbol = 0;
  std::uint32_t children = 0;
};

// The tree in preorder. A node whose symbol is `hidden` is replaced by its children. Symbols past
// the end of that list are not hidden.
std::vector<OutlineEntry> outline_of(const Grammar& grammar, const Tree& tree,
                                     const std::vector<bool>& hidden = {});

// An alternative or a repeat, where the file has it.
struct Construct {
  std::string path{};
  std::size_t line = 0;  // 0 if the format has no lines
  std::size_t column = 0;
  std::string text{};  // "stmt -> IF stmt", or "(a | b)* in list"

  // "if.y:3:8".
  std::string place() const;
  auto operator<=>(const Construct&) const = default;
};

// The file must outlive it.
class AsWritten {
 public:
  explicit AsWritten(const GrammarFile& grammar_file);

  // `around` is the nearest rule above this one in a tree that is no repeat's. It tells which of
  // several equal repeats is meant.
  Construct construct(RuleId rule, std::optional<RuleId> around = {}) const;
  bool is_repeat(RuleId rule) const;
  // Whether the rule only leads from one version of a written rule to another.
  bool is_link(RuleId rule) const;

  const GrammarFile& file;
  Grammar grammar;           // the file's, with each helper named as it is shown
  std::vector<bool> hidden;  // by symbol: the helpers that trees leave out

 private:
  const Helper* helper_of(Symbol symbol) const;
};

}  // namespace parsecheck
