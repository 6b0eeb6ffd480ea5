#include "fuzz/parser/parser.hpp"

#include <gtest/gtest.h>

#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

// Follow(A) has both b and d, which only the added rules make SLR pay for.
TEST(Tightening, TurnsALookaheadTooManyIntoAConflict) {
  const Niche slr = class_niche({.lr = LrMethod::slr}, 1);
  const Niche lalr = class_niche({.lr = LrMethod::lalr}, 1);
  const Grammar loose = case_of("S -> A b | c A d | c a a\nA -> a", {}).grammar;
  ASSERT_TRUE(slr(loose));
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    Random random(seed);
    const Grammar tight = tightened(loose, LrMethod::lalr, lalr, random);
    EXPECT_TRUE(lalr(tight)) << seed;
    EXPECT_FALSE(slr(tight)) << seed;
  }
}

}  // namespace
}  // namespace parsecheck::tests
