#pragma once

#include <algorithm>
#include <string>
#include <tuple>
#include <vector>

#include "model/grammar.hpp"
#include "model/tree.hpp"

namespace parsecheck {

// An index into AttributeGrammar::attributes.
using AttributeId = std::uint32_t;

inline constexpr std::size_t max_attributes_of_a_symbol = 64;

enum class ValueType : std::uint8_t { number, boolean, string, tree };

struct Attribute {
  std::string name{};
  bool inherited = false;
  ValueType type = ValueType::number;
  std::vector<Symbol> owners{};  // nonterminals, ascending

  bool belongs_to(Symbol symbol) const {
    return std::binary_search(owners.begin(), owners.end(), symbol);
  }
  auto operator<=>(const Attribute&) const = default;
};

// An attribute of one symbol in a rule. Position 0 is the left side, and the symbols of the right
// side count from 1.
struct Occurrence {
  AttributeId attribute = 0;
  std::uint32_t position = 0;

  Symbol symbol_in(const Rule& rule) const {
    return position == 0 ? rule.lhs : rule.rhs[position - 1];
  }
  auto operator<=>(const Occurrence&) const = default;
};

// The right side of an equation. The reader checks its types and limits its depth, so algorithms
// may recurse on it.
struct Formula {
  enum class Kind : std::uint8_t {
    number,   // `text` is digits, perhaps with a point among them
    boolean,  // `text` is "true" or "false"
    string,   // `text` is what stands between the quotes, with its escapes
    read,     // `occurrence`
    node,     // the tree with the label `text` and any values as children
    choice,   // if, then, else
    numeral,  // a number as a string
    negate,
    add,
    subtract,
    multiply,
    divide,
    power,
    concatenate,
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

  Kind kind = Kind::number;
  std::vector<Formula> parts{};
  std::string text{};
  Occurrence occurrence{};

  // Written by hand, since Clang cannot default it for a type that contains itself.
  std::strong_ordering operator<=>(const Formula& other) const {
    const auto order =
        std::tie(kind, occurrence, text) <=> std::tie(other.kind, other.occurrence, other.text);
    if (order != 0) return order;
    return std::lexicographical_compare_three_way(parts.begin(), parts.end(), other.parts.begin(),
                                                  other.parts.end());
  }
  bool operator==(const Formula&) const = default;
};

struct AttributeEquation {
  Occurrence target{};
  Formula formula{};

  auto operator<=>(const AttributeEquation&) const = default;
};

// A rule has one equation for each synthesized attribute of its left side and each inherited
// attribute of its right side. The start symbol inherits nothing.
struct AttributeGrammar {
  Grammar syntax{};
  std::vector<Attribute> attributes{};
  std::vector<std::vector<AttributeEquation>> equations{};  // by rule

  auto attribute_ids() const {
    return std::views::iota(AttributeId{0}, static_cast<AttributeId>(attributes.size()));
  }
  auto operator<=>(const AttributeGrammar&) const = default;
};

// The inputs are trees and not words, so that the grammar may be ambiguous.
struct AttributeCase {
  AttributeGrammar grammar{};
  std::vector<Tree> inputs{};

  auto operator<=>(const AttributeCase&) const = default;
};

}  // namespace parsecheck
