// The traits have the names that patterns over bytes use, so that one defect is one finding in
// whichever kind of case it was met.

#include <set>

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
  // Engines go wrong here more than anywhere, and that must not stand for every other repeat.
  if (node.max > 1 && lengths_of(node.parts[0]).start == 0) traits.insert({"empty round"});
  return 1 + inner * std::max(1U, count);
}

bool turns_a_flag_on(const Expression& node) {
  return (node.kind == Kind::modifiers && node.min != 0) ||
         std::ranges::any_of(node.parts, turns_a_flag_on);
}

// `set` has the groups that are sure to have matched before the node, and then after it.
bool may_refer_to_an_unset_group(const Expression& node, std::set<std::uint32_t>& set) {
  if (node.kind == Kind::backreference) return !set.contains(node.number);
  const bool may_be_passed_by =
      node.kind == Kind::choice || node.negated || (node.kind == Kind::repeat && node.min == 0);
  for (const Expression& part : node.parts) {
    std::set<std::uint32_t> inner = set;
    if (may_refer_to_an_unset_group(part, inner)) return true;
    if (!may_be_passed_by) set = std::move(inner);
  }
  if (node.kind == Kind::group) set.insert(node.number);
  return false;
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
  // There are many ways to leave a group unset, and which one a case takes is an accident.
  if (std::set<std::uint32_t> set; may_refer_to_an_unset_group(subject.pattern.tree, set)) {
    description.outline = {{"backreference to an unset group"}};
  }
  description.is_small = weight <= 24 && subject.inputs.size() <= 1 && length <= 6;
  if (weight > 60) description.sizes.insert({"large pattern"});
  if (length > 24) description.sizes.insert({"long text"});
  return description;
}

}  // namespace parsecheck::dialect
