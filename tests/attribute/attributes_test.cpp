#include <gtest/gtest.h>

#include "formats/attribute/decoration.hpp"
#include "formats/attribute/file.hpp"
#include "fuzz/attribute/attribute.hpp"
#include "fuzz/kind.hpp"
#include "fuzz/shrinker.hpp"
#include "oracle/attribute/attribute.hpp"
#include "tests/support/engines.hpp"

namespace parsecheck::tests {
namespace {

AttributeCase attributed(const std::string& text) {
  AttributeCase subject{read_attribute_grammar({"g", text})};
  Random random(1);
  subject.inputs = sample_trees(subject.grammar.syntax, random, 4);
  return subject;
}

// The same by both engines.
std::string attribute_class_of(const AttributeGrammar& grammar) {
  Budget budget(ample_steps);
  const AttributeClasses classes = classes_of(grammar, reference_attribute_engine(), budget);
  EXPECT_EQ(classes_of(grammar, optimized_attribute_engine(), budget), classes);
  return std::string(narrowest_class(classes));
}

std::string value_of_formula(const std::string& type, const std::string& formula,
                             ValueLimits limits = {}) {
  const AttributeCase subject =
      attributed("%synthesized v: " + type + " for S\nS -> a\n  v.0 = " + formula);
  Budget budget(ample_steps);
  const auto evaluate = [&](const AttributeEngine& engine) {
    return engine.evaluate(subject.grammar, {{0}}, Wanted::root, limits, budget).value()[0][0];
  };
  EXPECT_EQ(evaluate(optimized_attribute_engine()), evaluate(reference_attribute_engine()));
  EXPECT_EQ(read_attribute_grammar({"g", write_attribute_grammar(subject.grammar)}),
            subject.grammar);
  return show_value(evaluate(reference_attribute_engine()));
}

std::string refusal_of_attributes(const std::string& text) {
  try {
    read_attribute_grammar({"g", text});
  } catch (const InputError& error) {
    return std::string(lines_of(error.what()).front());
  }
  return "accepted";
}

template <class Property>
std::string judged_attributes(Property property, const std::string& text,
                              const AttributeEngine& liar) {
  Budget budget(ample_steps);
  const AttributeCase sample = attributed(text);
  EXPECT_EQ(describe(property(sample, optimized_attribute_engine(), budget)), "agree");
  return describe(property(sample, liar, budget));
}

const std::string counting =
    "%synthesized n: number for S\nS -> a S\n n.0 = n.2 + 1\nS -> b\n n.0 = 0\n";
const std::string two_flows =
    "%synthesized r: number for S\n%synthesized s, t: number for A\n"
    "%inherited i, j: number for A\n";
const std::string crossed_over = two_flows + "S -> A\n r.0 = s.1; i.1 = t.1; j.1 = s.1\n";
const std::string first_flow = "A -> a\n s.0 = i.0; t.0 = 1\n";
const std::string second_flow = "A -> b\n s.0 = 2; t.0 = j.0\n";
const std::string both_flows = "A -> c\n s.0 = i.0; t.0 = j.0\n";

TEST(AttributeClass, IsTheNarrowestThatHolds) {
  const auto of = [](const std::string& text) {
    return attribute_class_of(attributed(text).grammar);
  };
  EXPECT_EQ(of(counting), "S-attributed");
  EXPECT_EQ(of(two_flows + "S -> A\n r.0 = s.1; i.1 = j.1; j.1 = 0\n" + both_flows),
            "L-attributed");
  EXPECT_EQ(of(crossed_over + first_flow), "strongly non-circular");
  EXPECT_EQ(of(crossed_over + first_flow + second_flow), "non-circular");
  EXPECT_EQ(of(crossed_over + first_flow + both_flows), "circular");
  EXPECT_EQ(of("%synthesized a, b: number for S\nS -> x\n a.0 = b.0; b.0 = a.0"), "circular");
}

TEST(AttributeClass, IgnoresRulesThatAreInNoTree) {
  const std::string loop = "%synthesized u: number for U\nU -> a\n u.0 = u.0\n";
  EXPECT_EQ(attribute_class_of(attributed(counting + loop).grammar), "S-attributed");
  EXPECT_EQ(attribute_class_of(attributed(counting + loop + "S -> U V\n n.0 = 0\nV -> V").grammar),
            "S-attributed");
}

TEST(Formulas, HaveExactValues) {
  EXPECT_EQ(value_of_formula("number", "1 / 3 + 0.50 - 010"), "-55/6");
  EXPECT_EQ(value_of_formula("number", "-2 ^ 2 ^ 3 * 2 ^ -9"), "-1/2");
  EXPECT_EQ(value_of_formula("number", "(-1) ^ (10 ^ 30 + 1) + 0 ^ 0 + (2 ^ 2) ^ 3"), "64");
  EXPECT_EQ(value_of_formula("boolean", R"(not 1 < 1 and "a" ++ "b" == "ab" or false)"), "true");
  EXPECT_EQ(value_of_formula("string", R"(text(3 / 6) ++ "#\"(")"), R"("1/2#\"(")");
  EXPECT_EQ(value_of_formula("tree", "Add(1 + 1,\n Nil(), # why\n \"x\", A(true) != A(1))"),
            R"(Add(2, Nil, "x", true))");
}

TEST(Formulas, PassOnTheLeftmostUndefinedValue) {
  EXPECT_EQ(value_of_formula("number", "0 * (1 / 0) + 4 ^ 0.5"), "undefined (division by zero)");
  EXPECT_EQ(value_of_formula("tree", "A(4 ^ 0.5, 0 ^ -1)"), "undefined (fractional exponent)");
  EXPECT_EQ(value_of_formula("number", "if true then 1 else 1 / 0"), "1");
  EXPECT_EQ(value_of_formula("number", "2 ^ 7", {.bits = 8}), "128");
  EXPECT_EQ(value_of_formula("number", "2 ^ -8", {.bits = 8}), "undefined (too large)");
  EXPECT_EQ(value_of_formula("number", "3 ^ 10 ^ 30"), "undefined (too large)");
  EXPECT_EQ(value_of_formula("string", R"("a" ++ "b")", {.bytes = 4}), R"("ab")");
  EXPECT_EQ(value_of_formula("string", R"("a" ++ "bc")", {.bytes = 4}), "undefined (too large)");
}

TEST(AttributeFiles, AreRefusedWithThePlaceAndTheCause) {
  const std::string head = "%synthesized v: number for S A\n%inherited i: string for A\n";
  const std::string tail = "\nA -> a\n v.0 = 0\n";
  for (const auto& [text, message] : std::initializer_list<std::pair<const char*, const char*>>{
           {"S -> A\n v.0 = 1", "g:3:1: no equation for i.1 in the rule S -> A"},
           {"S -> b | c\n v.0 = 1", "g:3:1: no equation for v.0 in the rule S -> b"},
           {"S -> b\n v.0 = 1; v.0 = 2", "g:4:11: a second equation for v.0 in the rule S -> b"},
           {"S -> b\n v.0 = 1 + true", "g:4:12: expected a number, but this is a boolean"},
           {"S -> b\n v.0 = Nil", "g:4:8: expected a number, but this is a tree"},
           {"S -> b\n v.0 = if 1 == \"\" then 1 else 2",
            "g:4:16: expected a number, but this is a string"},
           {"S -> b\n v.0 = w.0", "g:4:8: the attribute 'w' is not declared."},
           {"S -> b\n v.0 = v.2", "g:4:8: the last position of S -> b is 1"},
           {"S -> b\n v.0 = v.1", "g:4:8: position 1 of S -> b is b, which has no attribute 'v'"},
           {"S -> A\n v.1 = 1",
            "g:4:2: 'v' is synthesized, so a rule defines it only for its left side"},
           {"S -> b\n v = 1",
            "g:4:2: expected an attribute with its position, such as value.0, but found 'v'"},
           {"S -> b\n v.0 = 1 +", "g:4:11: expected a value, but the line ends"},
           {"S -> b\n v.0 = (1", "g:4:8: this '(' is not closed"},
           {"v.0 = 1", "g:3:1: an equation needs a rule above it"},
           {"%inherited v: tree for A\nS -> b", "g:3:12: the attribute 'v' is declared twice"},
           {"%inherited j: tree for B\nS -> b",
            "g:3:24: B has no rule, so it can have no attribute"},
           {"%inherited j: tree for S\nS -> b",
            "g:3:24: S is the start symbol, so nothing can give it an inherited attribute"}}) {
    EXPECT_EQ(refusal_of_attributes(head + text + tail), message);
  }
}

TEST(AttributeFiles, HaveCommentsAsBnfDoes) {
  EXPECT_EQ(attributed("# a -> b | c\n/* S -> c\n n.0 = 1 */\n" + counting + " // |\n").grammar,
            attributed(counting).grammar);
}

bool denies_everything(const AttributeGrammar&, Budget&) { return false; }

TEST(AttributeProperties, ExposeAWrongClass) {
  for (const auto& [test, message] :
       {std::pair(&AttributeEngine::is_s_attributed, "S-attributed | not S-attributed"),
        std::pair(&AttributeEngine::is_l_attributed, "L-attributed | not L-attributed"),
        std::pair(&AttributeEngine::is_strongly_non_circular,
                  "strongly non-circular | not strongly non-circular")}) {
    AttributeEngine liar = optimized_attribute_engine();
    liar.*test = denies_everything;
    EXPECT_EQ(judged_attributes(attribute_classes_agree, counting, liar), message);
  }
  AttributeEngine liar = optimized_attribute_engine();
  liar.is_strongly_non_circular = denies_everything;
  EXPECT_EQ(judged_attributes(attribute_classes_nest, counting, liar),
            "strongly non-circular, being L-attributed | not strongly non-circular");
}

TEST(AttributeProperties, ExposeAWrongVerdictOrWitness) {
  const std::string circular = crossed_over + first_flow + both_flows;
  AttributeEngine liar = optimized_attribute_engine();
  liar.circular_tree = [](const AttributeGrammar&, Budget&) { return std::optional<Tree>(); };
  EXPECT_EQ(judged_attributes(circularity_agrees, circular, liar),
            "the circular tree S(A(c)) | non-circular");
  EXPECT_EQ(judged_attributes(attribute_classes_nest, crossed_over + both_flows, liar),
            "no cycle, the grammar being non-circular | a circular tree");
  liar.circular_tree = [](const AttributeGrammar&, Budget&) { return std::optional(Tree{{0, 1}}); };
  EXPECT_EQ(judged_attributes(circularity_agrees, circular, liar),
            "a tree with a cycle, or none | the circular tree S(A(a)), which has no cycle");
  liar.circular_tree = [](const AttributeGrammar&, Budget&) { return std::optional(Tree{{2}}); };
  EXPECT_EQ(judged_attributes(circularity_agrees, circular, liar),
            "a tree of the start symbol, or none | a witness that is no such tree");
}

TEST(AttributeProperties, ExposeWrongDependenciesAndValues) {
  AttributeEngine liar = optimized_attribute_engine();
  liar.dependencies = [](const AttributeGrammar&, const Tree&, Budget&) {
    return std::vector<Dependency>(1);
  };
  EXPECT_EQ(judged_attributes(dependencies_agree, counting, liar), "no dependency | #0.n → #0.n");
  liar.evaluate = [](const AttributeGrammar& grammar, const Tree& tree, Wanted wanted,
                     ValueLimits limits, Budget& budget) {
    auto values = optimized_attribute_engine().evaluate(grammar, tree, wanted, limits, budget);
    if (!values) return std::optional(Decoration(1));
    values->back().back().text = "9";
    return values;
  };
  EXPECT_EQ(judged_attributes(decorations_agree, crossed_over + first_flow, liar),
            "A#1: s = 1, t = 1, i = 1, j = 1 | A#1: s = 1, t = 1, i = 1, j = 9");
  EXPECT_EQ(judged_attributes(decorations_agree, crossed_over + both_flows, liar),
            "a circular tree | values at 1 node");
}

TEST(AttributeProperties, ExposeAWrongPass) {
  AttributeEngine liar = optimized_attribute_engine();
  liar.lr_pass = liar.ll_pass = [](const AttributeGrammar&, Budget&) -> OnePass {
    return [](const Word&, ValueLimits, Budget&) { return NodeValues{{"0"}}; };
  };
  for (const auto property : {lr_pass_agrees, ll_pass_agrees}) {
    EXPECT_EQ(judged_attributes(property, counting, liar), "ε is rejected | ε gives n = 0");
    EXPECT_EQ(judged_attributes(property, crossed_over + first_flow, liar),
              "not applicable | applicable");
  }
}

TEST(AttributeSearch, ReachesEveryClass) {
  Random random(1);
  std::map<std::string, int> counts;
  for (int i = 0; i < 400; ++i) {
    ++counts[attribute_class_of(random_attribute_case(random, i % 101).grammar)];
  }
  EXPECT_EQ(counts.size(), 5U);
  for (const auto& [name, count] : counts) EXPECT_GE(count, 20) << name;
}

// The mistake of taking the strong test for the exact one.
std::optional<Mismatch> tests_differ(const Case& subject) {
  Budget budget(ample_steps);
  const AttributeClasses classes =
      classes_of(as<AttributeCase>(subject).grammar, optimized_attribute_engine(), budget);
  if (classes.non_circular == classes.strongly_non_circular) return std::nullopt;
  return Mismatch{};
}

TEST(AttributeSearch, ShrinksWhatSeparatesTheTwoTests) {
  Random random(3);
  Case subject;
  do subject = random_attribute_case(random, 80);
  while (!tests_differ(subject));
  const Case least = shrink(subject, {}, tests_differ, [] { return false; }).back();
  EXPECT_EQ(size_of(as<AttributeCase>(least).grammar), 20U) << show_fields(case_fields(least));
}

TEST(AttributeSearch, EnumeratesByTheSizeThatItStates) {
  AttributeEnumerator grammars;
  for (int i = 0; i < 500; ++i, grammars.advance()) {
    ASSERT_EQ(size_of(as<AttributeCase>(grammars.current()).grammar), grammars.size());
  }
}

TEST(AttributeSearch, BreedsAndShrinksToGrammarsThatReadBack) {
  const auto reads_back = [](const AttributeGrammar& grammar) {
    return read_attribute_grammar({"g", write_attribute_grammar(grammar)}) == grammar;
  };
  Random random(2);
  AttributeCase subject;
  for (int i = 0; i < 240; ++i) {
    const AttributeCase other = random_attribute_case(random, 50);
    subject = i % 40 == 0  ? other
              : i % 3 == 0 ? crossed_case(subject, other, random)
                           : mutated_attribute_case(subject, random);
    ASSERT_TRUE(reads_back(subject.grammar)) << write_attribute_grammar(subject.grammar);
    if (i != 5) continue;
    for (const Case& smaller : smaller_cases(subject)) {
      ASSERT_TRUE(reads_back(as<AttributeCase>(smaller).grammar));
    }
  }
}

}  // namespace
}  // namespace parsecheck::tests
