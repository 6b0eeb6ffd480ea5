#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <string>
#include <tuple>
#include <vector>

namespace parsecheck {

// A program of the block-structured language, or any part of one. Readers check its names and
// types, and limit its depth, so algorithms may recurse on it.
struct Phrase {
  enum class Kind : std::uint8_t {
    program,  // the in/out variables, then a block
    block,    // declarations, then a command
    // Declarations of `name`.
    constant,
    variable,
    procedure,  // a block
    // Commands.
    assign,    // to `name`
    call,      // of `name`
    sequence,  // any number of commands but one
    branch,    // a condition and one or two commands
    loop,      // a condition and a command
    // Numbers.
    number,  // not negative
    name,
    negate,
    add,
    subtract,
    multiply,
    divide,  // rounds towards zero
    remainder,
    // Conditions.
    truth,  // `number` is 0 or 1
    equal,
    unequal,
    less,
    at_most,
    greater,
    at_least,
    negation,
    conjunction,
    disjunction,
  };

  Kind kind = Kind::sequence;
  std::vector<Phrase> parts{};
  std::string name{};
  std::int64_t number = 0;
  std::size_t offset = 0;  // in the source, for messages; comparisons ignore it

  // Written by hand, since Clang cannot default it for a type that contains itself.
  std::strong_ordering operator<=>(const Phrase& other) const {
    const auto order =
        std::tie(kind, number, name) <=> std::tie(other.kind, other.number, other.name);
    if (order != 0) return order;
    return std::lexicographical_compare_three_way(parts.begin(), parts.end(), other.parts.begin(),
                                                  other.parts.end());
  }
  bool operator==(const Phrase& other) const { return (*this <=> other) == 0; }
};

// Whether `and` and `or` evaluate their right operand when the left one decides.
enum class BooleanMode : std::uint8_t { strict, short_circuit };

// A value for each in/out variable.
using InOut = std::vector<std::int64_t>;

struct ProgramResult {
  // Only incorrect stack code can end as `stuck`.
  enum class Ending : std::uint8_t { normal, overflow, division_by_zero, stuck };

  Ending ending = Ending::normal;
  InOut values{};          // when the run ended, normally or not
  std::size_t offset = 0;  // in the source, of the operator that failed

  bool operator==(const ProgramResult&) const = default;
};

struct ProgramCase {
  Phrase program{};
  std::vector<InOut> inputs{};

  auto operator<=>(const ProgramCase&) const = default;
};

}  // namespace parsecheck
