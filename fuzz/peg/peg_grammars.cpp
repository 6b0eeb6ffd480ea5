#include <algorithm>

#include "formats/peg/peg.hpp"
#include "fuzz/peg/peg.hpp"

namespace parsecheck {
namespace {

AllowedNodes peg_nodes(bool counts) {
  using enum Expression::Kind;
  return {.letter = [](std::size_t n) { return peg_literal(std::u32string(1, U'a' + n)); },
          .leaves = {Expression{}, {.kind = set, .ranges = {{0, 127}}}},
          .operators = {{sequence},
                        {choice},
                        repeat_operator(0, 1),
                        repeat_operator(0, Expression::unbounded),
                        repeat_operator(1, Expression::unbounded),
                        {.kind = ahead},
                        {.kind = ahead, .negated = true}},
          .any_counts = counts};
}

const AllowedNodes& peg_nodes_with_calls() {
  static const AllowedNodes allowed = [] {
    AllowedNodes nodes = peg_nodes(false);
    nodes.leaves.insert(nodes.leaves.end(), {peg_call(0), peg_call(1)});
    return nodes;
  }();
  return allowed;
}

// Whether the first rule calls the second if there is one, and no rule calls it if there is none.
bool uses_just_its_rules(const std::vector<Expression>& bodies) {
  const auto calls_second = [](const Expression* node) { return *node == peg_call(1); };
  return std::ranges::any_of(nodes_of(bodies[0]), calls_second) == (bodies.size() == 2);
}

}  // namespace

const AllowedNodes& allowed_in_pegs(bool counts) {
  static const AllowedNodes plain = peg_nodes(false);
  static const AllowedNodes with_counts = peg_nodes(true);
  return counts ? with_counts : plain;
}

Expression peg_literal(std::u32string_view text) {
  if (text.empty()) return {};
  return {.kind = Expression::Kind::text, .text = peg_utf8(text)};
}

Expression peg_call(std::size_t rule) {
  return {.kind = Expression::Kind::symbol, .number = static_cast<std::uint32_t>(rule)};
}

ExpressionGrammar peg_of(std::vector<Expression> bodies) {
  constexpr std::string_view letters = "SABCDEFGH";
  ExpressionGrammar grammar{.bodies = std::move(bodies)};
  for (std::size_t rule = 0; rule < grammar.bodies.size(); ++rule) {
    grammar.names.push_back(rule < letters.size() ? std::string(1, letters[rule])
                                                  : "N" + std::to_string(rule));
  }
  return tidied(grammar);
}

std::size_t peg_size(const ExpressionGrammar& grammar) {
  std::size_t size = 0;
  for (const Expression& body : grammar.bodies) size += size_of(body);
  return size;
}

PegEnumerator::PegEnumerator() : ExpressionEnumerator(peg_nodes_with_calls(), 2) {}

void PegEnumerator::advance() {
  do {
    ExpressionEnumerator::advance();
  } while (!uses_just_its_rules(expressions()));
}

Case PegEnumerator::current() const {
  Random random(rank());
  return with_peg_texts(grammar(), random, 127);
}

}  // namespace parsecheck
