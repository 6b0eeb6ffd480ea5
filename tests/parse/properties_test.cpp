#include <algorithm>
#include <memory>

#include "fuzz/parser/checks.hpp"
#include "oracle/parse/properties.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

template <void (*Change)(ParseResult&)>
std::string exposed_change(const std::string& grammar, const std::string& word) {
  GrammarEngine liar = honest();
  liar.chart_parser = [](const Grammar& parsed, Budget& budget) -> WordParser {
    return [parser = honest().chart_parser(parsed, budget)](auto&&... request) {
      ParseResult result = parser(request...);
      Change(result);
      return result;
    };
  };
  return exposed(chart_parsers_agree, case_of(grammar, {word}), liar);
}

void accept_all(ParseResult& result) { result.accept = true; }
void count_one(ParseResult& result) { result.count = "1"; }
void stop_late(ParseResult& result) { ++result.error_at; }
void expect_nothing(ParseResult& result) { result.expected.clear(); }
void reverse_trees(ParseResult& result) { std::ranges::reverse(result.trees); }
void lose_a_tree(ParseResult& result) { result.trees.pop_back(); }
void repeat_a_tree(ParseResult& result) { result.trees.back() = result.trees.front(); }
void cut_a_tree(ParseResult& result) { result.trees.back().rules.pop_back(); }
void give_rule_1(ParseResult& result) { result.trees = {{{1}}}; }
void go_round_a_cycle(ParseResult& result) { result.trees = {{{0, 1}}}; }

TEST(ParseProperties, ExposeWrongVerdictsAndErrors) {
  EXPECT_EQ(exposed_change<accept_all>("S -> a b", "a"), "reject | accept");
  EXPECT_EQ(exposed_change<count_one>("S -> a | a", "a"), "the tree count 2 | the tree count 1");
  EXPECT_EQ(exposed_change<stop_late>("S -> a b", "a a"),
            "an error at 1, expecting b | an error at 2, expecting b");
  EXPECT_EQ(exposed_change<expect_nothing>("S -> a b", "a"),
            "an error at 1, expecting b | an error at 1, expecting nothing");
}

TEST(ParseProperties, ExposeACountThatHasOnly64Bits) {
  GrammarEngine liar = honest();
  liar.chart_parser = [](const Grammar& parsed, Budget& budget) -> WordParser {
    return [parser = honest().chart_parser(parsed, budget)](auto&&... request) {
      ParseResult result = parser(request...);
      result.count.resize(std::min<std::size_t>(result.count.size(), 20));
      return result;
    };
  };
  Random random(1);
  const GrammarCase sample = with_many_trees(case_of("S -> S S | a", {"a a a"}), random).at(0);
  EXPECT_TRUE(exposed(tree_counts_agree, sample, liar).starts_with("the tree count"));
}

TEST(ParseProperties, ExposeAParserThatIgnoresLrType) {
  GrammarCase sample = case_of("S -> a A a | b A b; A -> a | a a", {"b a a b"});
  sample.grammar.precedence = {{Associativity::left, {0}}};
  EXPECT_EQ(exposed(default_parsers_agree, sample, honest()), "agree");
  GrammarEngine liar = honest();
  liar.parser = [](const Grammar& typed, Budget& budget) -> WordParser {
    const auto plain = std::make_shared<Grammar>(typed);
    plain->lr_type = LrType::lalr;
    return [plain, parser = honest().parser(*plain, budget)](auto&&... request) {
      return parser(request...);
    };
  };
  EXPECT_EQ(exposed(default_parsers_agree, sample, liar), "accept | reject, with lr.type IELR(1)");
}

TEST(ParseProperties, CompareTreesAsSets) {
  EXPECT_EQ(exposed_change<reverse_trees>("S -> S S | a", "a a a a"), "agree");
  EXPECT_EQ(exposed_change<lose_a_tree>("S -> a | a", "a"),
            "2 trees, such as S(a) by the rules [1] | 1 trees, without that one");
  EXPECT_EQ(exposed_change<repeat_a_tree>("S -> a | a", "a"),
            "distinct trees | S(a) by the rules [0] twice");
  EXPECT_EQ(exposed_change<cut_a_tree>("S -> A; A -> a", "a"),
            "a tree of a | the rules [0], which form no tree");
  EXPECT_EQ(exposed_change<give_rule_1>("S -> a | b", "a"), "a tree of a | a tree of b: S(b)");
  EXPECT_EQ(exposed_change<give_rule_1>("S -> a | b", "b"), "at most 0 trees | 1 trees");
  EXPECT_EQ(exposed_change<go_round_a_cycle>("S -> S | a", "a"),
            "trees that repeat no symbol and span on a path | S(S(a)) by the rules [0 1]");
}

TEST(ParseProperties, CheckTreesOfASetThatIsTooLargeToList) {
  const std::string word = "a a a a a a a a";
  EXPECT_EQ(exposed_change<reverse_trees>("S -> S S | a", word), "agree");
  EXPECT_NE(exposed_change<lose_a_tree>("S -> S S | a", word), "agree");
  EXPECT_NE(exposed_change<repeat_a_tree>("S -> S S | a", word), "agree");
}

TEST(ParseProperties, ExposeTheWrongAssociativity) {
  GrammarEngine liar = honest();
  liar.table_parser = [](const Grammar&, LrMethod method, Budget& budget) {
    static const Grammar right = grammar_of("%right +; E -> E + E | a");
    return honest().table_parser(right, method, budget);
  };
  EXPECT_EQ(exposed(table_parsers_agree, case_of("%left +; E -> E + E | a", {"a + a + a"}), liar),
            "only trees that precedence allows | "
            "E(E(a) + E(E(a) + E(a))) by the rules [0 1 0 1 1], with the SLR(1) table");
}

TEST(ParseProperties, ExposeAYaccThatFollowsBothMoves) {
  GrammarEngine liar = honest();
  liar.yacc_parser = honest().parser;
  const GrammarCase sample = case_of("S -> A a | a a a; A -> a", {"a a"});
  EXPECT_EQ(exposed(yacc_parsers_agree, sample, honest()), "agree");
  EXPECT_NE(exposed(yacc_parsers_agree, sample, liar), "agree");
}

TEST(ParseProperties, NameTheInputThatShowsIgnoredPrecedence) {
  GrammarEngine liar = honest();
  liar.parser = honest().chart_parser;
  const GrammarCase sample = case_of("%nonassoc <; E -> E < E | a", {"a < a", "a < a < a"});
  EXPECT_EQ(exposed(default_parsers_agree, sample, liar), "reject | accept");

  Budget budget(ample_steps);
  const auto mismatch = std::get<Mismatch>(default_parsers_agree(sample, liar, budget));
  EXPECT_EQ(mismatch.input, 1);
  EXPECT_EQ(mismatch.kind, Defect::disagreement);
}

}  // namespace
}  // namespace parsecheck::tests
