#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/regex.hpp"

// Patterns as regex engines read them: over characters, with groups, lookaround and flags.
//
// Such a pattern is an Expression in which some fields have a further use:
// - A set lists its classes in `text`, with blanks between them: `.`, `\w`, `\P{L}`, `[:alpha:]`.
//   Its `number` is 1 if it is written in brackets.
// - An anchor's `text` is empty for ^ and $, and otherwise the letter of \A, \z or \Z.
// - A group's `number` is its number. (?:…) is a node of modifiers that changes no flag.
namespace parsecheck::dialect {

namespace flag {
enum : std::uint8_t { caseless = 1, multiline = 2, dotall = 4, unicode = 8 };
inline constexpr std::string_view letters = "imsu";
}  // namespace flag

// What a pattern or a search may need of an engine. A set of features is a sum of these.
namespace feature {
enum : std::uint32_t {
  groups = 1 << 0,
  lazy = 1 << 1,
  possessive = 1 << 2,
  atomic = 1 << 3,
  lookahead = 1 << 4,
  lookbehind = 1 << 5,
  variable_lookbehind = 1 << 6,
  word_boundaries = 1 << 7,
  multiline = 1 << 8,
  caseless = 1 << 9,
  modifiers = 1 << 10,
  classes = 1 << 11,
  backreferences = 1 << 12,
  offsets = 1 << 13,
  unicode = 1 << 14,
  properties = 1 << 15,
  dotall = 1 << 16,
  forward_references = 1 << 17,  // to a group that is not yet closed
  all = (1 << 18) - 1,
};
}  // namespace feature

// What a dialect's documentation leaves open, or its engines fairly differ on.
namespace unsettled {
enum : std::uint16_t {
  empty_rounds = 1 << 0,     // what follows a round of a loop that consumed nothing
  line_ends = 1 << 1,        // whether \r, \f and the like end a line
  wide_classes = 1 << 2,     // whether \d, \w and \s reach beyond ASCII
  wide_case = 1 << 3,        // whether case is ignored beyond ASCII
  full_folding = 1 << 4,     // where ß matches ss
  odd_spaces = 1 << 5,       // whether \s has \v, and U+001C to U+001F
  empty_text = 1 << 6,       // \B and a multiline ^ on the empty text
  negated_groups = 1 << 7,   // a group in a negative lookaround
  sealed_groups = 1 << 8,    // a group in any lookaround, atomic group or possessive repeat
  skipped_groups = 1 << 9,   // a group that the last round of a loop may pass by
  repeated_groups = 1 << 10  // a group in any repeat
};
}  // namespace unsettled

enum class AfterEmptyRound : std::uint8_t { go_on, leave, fail };

// The choices on which backtracking engines differ.
struct Rules {
  enum class EmptyRound : std::uint8_t { ecmascript, perl, pcre, python, java, re2 };
  enum class Lookbehind : std::uint8_t { backward, longest_first, shortest_first };

  EmptyRound empty_round = EmptyRound::perl;
  Lookbehind lookbehind = Lookbehind::shortest_first;
  bool resets_groups = false;  // at the start of each round
  bool unset_matches = false;  // a reference to a group that has captured nothing

  // What happens if this round of the repeat, counted from 1, has consumed nothing.
  AfterEmptyRound after_empty(const Expression& repeat, std::uint32_t round) const {
    using enum AfterEmptyRound;
    const bool is_last_of_a_loop = repeat.max == Expression::unbounded && round >= repeat.min;
    switch (empty_round) {
      case EmptyRound::ecmascript:
        return round > repeat.min ? fail : go_on;
      case EmptyRound::perl:
        return round >= repeat.min ? leave : go_on;
      case EmptyRound::pcre:
        return is_last_of_a_loop ? leave : go_on;
      case EmptyRound::python:
        return round > repeat.min ? leave : go_on;
      case EmptyRound::re2:
        return !is_last_of_a_loop ? go_on : round > std::max(repeat.min, 1U) ? fail : leave;
      default:
        return leave;
    }
  }
};

struct Dialect {
  enum class Syntax : std::uint8_t { ecmascript, perl, python, posix };
  // What a lookbehind may hold. Each level allows all that the earlier ones do.
  enum class Behind : std::uint8_t { simple, bounded, unbounded, anything };

  std::string_view name{};
  Syntax syntax = Syntax::perl;
  std::uint32_t lacks = 0;  // features
  Behind behind = Behind::simple;
  Rules rules{};
  std::u32string_view line_ends = U"\n";
  bool dollar_before_newline = true;  // a final one, without the flag m
  bool caret_at_end = false;          // after a final newline, with the flag m
  bool wide_classes = false;          // \d, \w and \s reach beyond ASCII
  std::uint32_t open = 0;             // what is unsettled

  bool is_posix() const { return syntax == Syntax::posix; }
};

// Without the flag u, a tool is sent only characters below 256, which stand for bytes.
struct Input {
  std::u32string text{};
  std::size_t from = 0;

  auto operator<=>(const Input&) const = default;
};

struct Pattern {
  const Dialect* dialect = nullptr;
  std::uint32_t flags = 0;
  Expression tree{};

  auto operator<=>(const Pattern&) const = default;
};

struct DialectCase {
  Pattern pattern{};
  std::vector<Input> inputs{};

  auto operator<=>(const DialectCase&) const = default;
};

// Where an anchor holds, besides at its own end of the text.
enum class Reach : std::uint8_t { nowhere, final_line_end, every_line, every_line_but_at_the_end };

// A pattern and a text, with all flags and classes worked out, so that a matcher knows no Unicode.
// In the tree, `ranges` has those characters of the text that a set matches, that are word
// characters for a boundary, or that end a line for an anchor. An anchor's `number` is its Reach.
// A backreference that is `negated` compares the folded text, which is empty unless the pattern
// ignores case somewhere.
struct Problem {
  Expression tree{};
  std::size_t group_count = 0;
  Rules rules{};
  std::u32string text{};
  std::u32string folded{};
  std::size_t from = 0;
};

enum class Goal : std::uint8_t {
  first,    // the leftmost match that backtracking meets first
  longest,  // the leftmost longest match, without groups
  posix,    // the same, with the groups that POSIX defines
  whole,    // a match from `from` to the end, without groups
};

using Groups = std::vector<std::optional<Span>>;  // group 1 is at index 0

struct Match {
  Span span{};
  Groups groups{};

  bool operator==(const Match&) const = default;
};

}  // namespace parsecheck::dialect
