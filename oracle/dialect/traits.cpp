// The traits have the names that patterns over bytes use, so that one defect is one finding in
// whichever kind of case it was met.

#include "oracle/dialect/dialect.hpp"

namespace parsecheck::dialect {
namespace {

void add_character_traits(char32_t character, Traits& traits) {
  if (character == 0) traits.insert({"NUL"});
  if (character == '\n') traits.insert({"newline"});
  if (character > 127) traits.insert({"byte above 127"});
  if (character > 0xFFFF) traits.insert({"character above U+FFFF"});
}

// Returns the number of nodes, once counted repeats are written out.
double add_node_traits(const Expression& node, Traits& traits) {
  if (node.kind == Kind::set) {
    const Expression& set = node;
    if (set.negated || set.ranges.size() != 1 || set.ranges[0].first != set.ranges[0].last) {
      traits.insert({"set of bytes"});
    }
    for (const CodeRange range : set.ranges) add_character_traits(range.last, traits);
  }
  if (node.kind == Kind::choice) traits.insert({"choice"});
  if (node.kind == Kind::choice && std::ranges::count(node.parts, Expression{}) > 0) {
    traits.insert({"empty alternative"});
  }
  if (node.kind == Kind::text_start || node.kind == Kind::text_end) traits.insert({"anchor"});
  double inner = 0;
  for (const Expression& part : node.parts) inner += add_node_traits(part, traits);
  if (node.kind != Kind::repeat) return 1 + inner;
  const std::uint32_t count = node.max == Expression::unbounded ? node.min : node.max;
  traits.insert({node.max == 0 ? "zero repeats" : count > 1 ? "counted repeat" : "repeat"});
  return 1 + inner * std::max(1U, count);
}

bool turns_a_flag_on(const Expression& node) {
  return (node.kind == Kind::modifiers && node.min != 0) ||
         std::ranges::any_of(node.parts, turns_a_flag_on);
}

}  // namespace

// No trait is listed under `features`, since the shrinker may trade those for a longer pattern.
Description describe(const DialectCase& subject) {
  Description description;
  Traits& shapes = description.shapes;
  const double weight = add_node_traits(subject.pattern.tree, shapes);
  std::uint32_t features = features_of(subject.pattern) & ~feature::unicode;
  if ((features & feature::modifiers) != 0 && !turns_a_flag_on(subject.pattern.tree) &&
      (subject.pattern.flags & ~flag::unicode) == 0) {  // it does not matter which flag is off
    features &= ~(feature::caseless | feature::multiline | feature::dotall);
  }
  if ((features & feature::variable_lookbehind) != 0) features |= feature::lookbehind;
  std::size_t length = 0;
  for (const Input& input : subject.inputs) {
    length = std::max(length, input.text.size());
    if (input.from > 0) features |= feature::offsets;
    for (const char32_t character : input.text) add_character_traits(character, shapes);
  }
  for (; features != 0; features &= features - 1) shapes.insert({feature_name(features)});
  description.is_small = weight <= 24 && subject.inputs.size() <= 1 && length <= 6;
  if (weight > 60) description.sizes.insert({"large pattern"});
  if (length > 24) description.sizes.insert({"long text"});
  return description;
}

}  // namespace parsecheck::dialect
