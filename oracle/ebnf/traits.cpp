#include <algorithm>
#include <utility>

#include "oracle/ebnf/ebnf.hpp"

namespace parsecheck {
namespace {

constexpr std::uint64_t most_multiplied_size = 1'000'000'000;
constexpr std::uint32_t least_large_count = 9;

struct MultipliedOut {
  std::uint64_t rules = 1;
  std::uint64_t length = 0;  // of the longest
};

// Adds the size of the rules for lists to `helpers`.
MultipliedOut multiplied(const Expression& node, std::uint64_t& helpers) {
  const auto capped = [](std::uint64_t number) { return std::min(number, most_multiplied_size); };
  if (node.kind == Expression::Kind::symbol) return {1, 1};
  if (node.kind == Expression::Kind::repeat) {
    const MultipliedOut part = multiplied(node.parts[0], helpers);
    const bool is_open = node.max == Expression::unbounded;
    if (is_open) helpers = capped(helpers + 2 * part.rules * (part.length + 1));
    if (is_open && node.min <= 1) return {2 - node.min, 1};
    const std::uint64_t most = is_open ? node.min + 1 : node.max;
    MultipliedOut all{0, capped(most * part.length)};
    for (std::uint64_t rounds = 0, ways = 1; rounds <= most; ++rounds) {
      if (rounds >= node.min) all.rules = capped(all.rules + ways);
      ways = capped(ways * part.rules);
    }
    return all;
  }
  const bool is_choice = node.kind == Expression::Kind::choice;
  MultipliedOut all{is_choice ? 0U : 1U, 0};
  for (const Expression& each : node.parts) {
    const MultipliedOut part = multiplied(each, helpers);
    all.rules = capped(is_choice ? all.rules + part.rules : all.rules * part.rules);
    all.length = is_choice ? std::max(all.length, part.length) : capped(all.length + part.length);
  }
  return all;
}

// Returns the number of nodes.
std::size_t add_operator_traits(const Expression& node, const std::vector<bool>& nullable,
                                Description& description) {
  if (node.kind == Expression::Kind::repeat) {
    if (may_be_empty(node.parts[0], nullable)) description.shapes.insert({"repeated empty word"});
    if ((node.max == Expression::unbounded ? node.min : node.max) >= least_large_count) {
      description.sizes.insert({"count", least_large_count});
    }
  }
  std::size_t nodes = 1;
  for (const Expression& part : node.parts)
    nodes += add_operator_traits(part, nullable, description);
  return nodes;
}

}  // namespace

bool may_be_empty(const Expression& node, const std::vector<bool>& nullable) {
  const auto is_empty = [&](const Expression& part) { return may_be_empty(part, nullable); };
  if (node.kind == Expression::Kind::symbol) return nullable[node.number];
  if (node.kind == Expression::Kind::choice) return std::ranges::any_of(node.parts, is_empty);
  return (node.kind == Expression::Kind::repeat && node.min == 0) ||
         std::ranges::all_of(node.parts, is_empty);
}

std::vector<bool> nullable_rules(const ExpressionGrammar& grammar) {
  std::vector<bool> nullable(grammar.names.size());
  for (std::vector<bool> before; before != nullable;) {
    before = nullable;
    for (std::size_t rule = 0; rule < grammar.bodies.size(); ++rule) {
      nullable[rule] = may_be_empty(grammar.bodies[rule], nullable);
    }
  }
  return nullable;
}

std::uint64_t multiplied_size(const ExpressionGrammar& grammar) {
  std::uint64_t size = 0;
  for (const Expression& body : grammar.bodies) {
    const MultipliedOut all = multiplied(body, size);
    size = std::min(size + all.rules * (all.length + 1), most_multiplied_size);
  }
  return size;
}

// The cause of a defect is the set of operators that it needs. How they are arranged in its
// smallest case is mostly an accident.
Description describe(const EbnfCase& subject) {
  const ExpressionGrammar& grammar = subject.grammar;
  std::size_t word_length = 0;
  for (const Word& word : subject.inputs) word_length = std::max(word_length, word.size());
  Description description{.is_small = multiplied_size(grammar) <= 64 &&
                                      subject.inputs.size() <= 1 && word_length <= 8};
  // With this feature, the shrinker tries whether plain rules show the defect too.
  description.commonplace = description.features = {{"rules with bodies"}};
  for (const std::string_view name : operators_in(grammar)) description.shapes.insert({name});
  const std::vector<bool> nullable = nullable_rules(grammar);
  std::size_t nodes = 0;
  for (const Expression& body : grammar.bodies) {
    nodes += add_operator_traits(body, nullable, description);
  }
  if (nodes > 60) description.sizes.insert({"nodes"});
  if (word_length > 16 && !description.is_large()) description.sizes.insert({"rounds"});
  return description;
}

}  // namespace parsecheck
