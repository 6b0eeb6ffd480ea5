#pragma once

#include <functional>

#include "model/attribute_grammar.hpp"
#include "model/tree.hpp"

// What is asked of an attribute grammar: its class, and the values in a tree.
namespace parsecheck {

// Each class implies the next. Only the rules that occur in some tree of the start symbol count.
struct AttributeClasses {
  bool s_attributed = false;
  bool l_attributed = false;
  bool strongly_non_circular = false;
  bool non_circular = false;

  bool operator==(const AttributeClasses&) const = default;
};

// Why an operation has no value. A formula that needs such a value has none either, and passes on
// the leftmost cause. So the result does not depend on the order of evaluation.
enum class Undefined : std::uint8_t { no, division_by_zero, fractional_exponent, too_large };

// Past these limits, the result of an operation is Undefined::too_large.
struct ValueLimits {
  std::size_t bits = std::size_t{1} << 16;   // of a numerator or denominator
  std::size_t bytes = std::size_t{1} << 24;  // of a string or tree as it is written
};

struct AttributeValue {
  std::string text{};  // -13/4, true, "a\n" or Add(1, Nil); empty if it is undefined
  Undefined undefined = Undefined::no;

  bool operator==(const AttributeValue&) const = default;
};

// The values of a symbol's attributes, in the order of their declarations.
using NodeValues = std::vector<AttributeValue>;
// The values at each inner node of a tree, in preorder.
using Decoration = std::vector<NodeValues>;

enum class Wanted : std::uint8_t { root, every_node };

// Evaluates attributes while it parses a word. It gives the root's values, or nothing if it rejects
// the word, and must not outlive its grammar. An empty function means that this method of
// evaluation does not work for the grammar.
using OnePass = std::function<std::optional<NodeValues>(const Word&, ValueLimits, Budget&)>;

// An attribute of the inner node with this number in preorder.
struct AttributeInstance {
  std::uint32_t node = 0;
  AttributeId attribute = 0;

  auto operator<=>(const AttributeInstance&) const = default;
};

// The equation of `to` reads `from`.
struct Dependency {
  AttributeInstance from{};
  AttributeInstance to{};

  auto operator<=>(const Dependency&) const = default;
};

}  // namespace parsecheck
