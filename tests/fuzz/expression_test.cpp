#include <gtest/gtest.h>

#include <set>

#include "fuzz/expression/expression.hpp"

namespace parsecheck::tests {
namespace {

using NodeKind = Expression::Kind;

// Leaves that no pattern generator would make: single bytes from 200 up.
Expression high_letter(std::size_t n) {
  return {.kind = NodeKind::bytes, .bytes = ByteSet::of(static_cast<std::uint8_t>(200 + n))};
}

const std::vector<AllowedNodes>& restrictions() {
  static const std::vector<AllowedNodes> all{
      {high_letter, {}, {{NodeKind::choice}}},
      {high_letter, {}, {repeat_operator(0, 1)}},
      {high_letter,
       {{NodeKind::text_end}},
       {repeat_operator(1, Expression::unbounded), {NodeKind::sequence}}},
      {high_letter,
       {Expression{}},
       {repeat_operator(2, 3), {NodeKind::sequence}, {NodeKind::choice}}}};
  return all;
}

bool keeps_to(const AllowedNodes& allowed, const Expression& expression) {
  return std::ranges::all_of(nodes_of(expression), [&](const Expression* node) {
    if (node->kind == NodeKind::bytes) return (node->bytes & ByteSet::range(200, 255)).size() == 1;
    Expression bare = *node;
    bare.parts.clear();
    return std::ranges::count(node->parts.empty() ? allowed.leaves : allowed.operators, bare) == 1;
  });
}

struct SingleExpressions : ExpressionEnumerator {
  explicit SingleExpressions(const AllowedNodes& allowed) : ExpressionEnumerator(allowed, 1) {}
  Case current() const override { return RegexCase{expressions()[0]}; }
};

TEST(Expressions, AreEnumeratedOnceEachFromTheAllowedNodes) {
  for (const AllowedNodes& allowed : restrictions()) {
    std::set<Expression> seen;
    for (SingleExpressions all(allowed); all.size() <= 5; all.advance()) {
      const Expression expression = all.expressions().at(0);
      EXPECT_TRUE(keeps_to(allowed, expression));
      EXPECT_EQ(size_of(expression), all.size());
      EXPECT_TRUE(seen.insert(expression).second);
    }
    EXPECT_GE(seen.size(), 5);
  }
}

// With choices alone: a; a|a and a|b; and two shapes of three leaves, each lettered in five ways.
TEST(Expressions, AreAllEnumeratedWhenSomeSizesHaveNone) {
  SingleExpressions all(restrictions()[0]);
  while (all.size() <= 5) all.advance();
  EXPECT_EQ(all.rank(), 1 + 2 + 2 * 5);
  EXPECT_EQ(all.size(), 7);
}

TEST(Expressions, AreMutatedAndShrunkWithinTheAllowedNodes) {
  for (const AllowedNodes& allowed : restrictions()) {
    const ExpressionStyle style{allowed,
                                [](Random& random) { return high_letter(random.below(3)); }, 50};
    Random random(1);
    int changed = 0;
    for (int round = 0; round < 300; ++round) {
      const Expression parent = random_expression(style, random.between(1, 10), random);
      const Expression child = mutated(parent, style, random);
      ASSERT_TRUE(keeps_to(allowed, parent));
      ASSERT_TRUE(keeps_to(allowed, child));
      changed += child != parent ? 1 : 0;
      for (const Expression* node : nodes_of(child)) {
        const std::vector<ExpressionEdit> edits = simplifications(*node, allowed);
        EXPECT_FALSE(edits.empty());
        for (const ExpressionEdit& edit : edits) {
          Expression simpler = *node;
          edit(simpler);
          ASSERT_TRUE(keeps_to(allowed, simpler));
        }
      }
    }
    EXPECT_GT(changed, 75);
  }
}

}  // namespace
}  // namespace parsecheck::tests
