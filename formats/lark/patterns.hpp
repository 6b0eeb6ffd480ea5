#pragma once

#include <compare>
#include <map>
#include <optional>
#include <string>

#include "formats/lark/syntax.hpp"
#include "model/dialect.hpp"
#include "model/lexicon.hpp"

namespace parsecheck::lark {

// What a terminal matches. Two literals are one terminal exactly if these are equal.
struct TerminalPattern {
  std::string value{};  // a text, or a regex in Python's syntax
  std::string flags{};
  bool is_text = false;

  auto operator<=>(const TerminalPattern&) const = default;
};

// Joins the parts of terminals into one regex each, by pasting their texts together as Lark does.
// The result's length is part of its meaning, since Lark orders terminals by it.
class TerminalPatterns {
 public:
  explicit TerminalPatterns(Budget& budget) : budget_(budget) {}

  // The definition must have a body.
  const TerminalPattern& of(const Definition& terminal, std::size_t depth = 0);
  TerminalPattern of(const Node& node, std::size_t depth = 0);

  // Throws InputError if the pattern is wrong, or has what the dialect does not model.
  dialect::Pattern read(const TerminalPattern& pattern);

 private:
  TerminalPattern of_choice(const Node& choice, std::size_t depth);

  Budget& budget_;
  std::map<const Definition*, std::optional<TerminalPattern>> known_;  // empty while it is made
};

// Adds a rule that comes close to the pattern. It leaves out what a DFA cannot do: lookaround,
// anchors and backreferences, and the preference for an earlier alternative.
void add_nearest_rule(Lexicon& lexicon, const dialect::Pattern& pattern, TokenAction action,
                      Budget& budget);

}  // namespace parsecheck::lark
