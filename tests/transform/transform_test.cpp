#include <gtest/gtest.h>

#include "formats/bnf/bnf.hpp"
#include "oracle/transform/transform.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

constexpr std::uint64_t plenty = 50'000'000;

std::string optimized_text(const std::string& form, const std::string& grammar) {
  Budget budget(plenty);
  return write_bnf(form_named(form).optimized(grammar_of(grammar), budget));
}

template <class Engine>
Outcome judged(Outcome (*property)(const GrammarCase&, const Engine&, Budget&),
               const GrammarCase& sample, const Engine& engine) {
  Budget budget(plenty);
  return property(sample, engine, budget);
}

bool agrees(const Outcome& outcome) { return std::holds_alternative<Agree>(outcome); }
bool fails(const Outcome& outcome) { return std::holds_alternative<Mismatch>(outcome); }

Form lying(const std::string& name, Transformation liar) {
  Form form = form_named(name);
  form.reference = form.optimized = liar;
  return form;
}

Grammar unchanged(const Grammar& grammar, Budget& /*budget*/) { return grammar; }

TEST(Transform, ReducesUnproductiveSymbolsFirst) {
  EXPECT_EQ(optimized_text("reduced", "S -> a B B | b D; A -> B c; B -> S d | C; C -> a; D -> B D"),
            "S -> a B B\nB -> S d | C\nC -> a\n");
}

TEST(Transform, KeepsTheEmptyWordAlone) {
  for (const char* form : {"no-empty-rules", "cnf", "gnf"}) {
    EXPECT_EQ(optimized_text(form, "Z -> S | ε; S -> B A S c | a S a; A -> b A b; B -> c B c | ε"),
              "Z -> ε\n");
  }
}

TEST(Transform, GivesTheFamiliarResults) {
  EXPECT_EQ(optimized_text("no-left-recursion", "E -> E + T | T; T -> ( E ) | int"),
            "E -> T E'\nE' -> + T E' | ε\nT -> ( E ) | int\n");
  EXPECT_EQ(optimized_text("no-left-recursion", "L -> L x | ε"), "L -> L'\nL' -> x L' | ε\n");
  EXPECT_EQ(optimized_text("left-factored", "S -> if c S | if c S else S | x"),
            "S -> if c S S' | x\nS' -> ε | else S\n");
  EXPECT_EQ(optimized_text("no-empty-rules", "S -> a S b | ε"), "S' -> S | ε\nS -> a S b | a b\n");
}

TEST(Transform, HoldsOnAwkwardGrammars) {
  for (const char* text :
       {"S -> A S b | c; A -> a | ε", "S -> S S | a | ε", "S -> S S a | ε",
        "S -> A | a; A -> S | A B; B -> b | ε", "S -> A a | b; A -> A c | S d | ε", "S -> S",
        "S -> X Y X | c; X -> a X a | ε; Y -> Y b | ε", "S -> S S' | T_a; S' -> a a | a a | 'S'"}) {
    const GrammarCase sample = case_of(text);
    for (const Form& form : all_forms()) {
      EXPECT_TRUE(agrees(judged(form_holds, sample, form))) << form.name << ": " << text;
    }
    // The textbook's forms of one grammar are too large, so they are judged on a part of it.
    const Outcome textbook = judged(textbook_forms_hold, sample, all_forms());
    const bool is_too_large = std::string_view(text).starts_with("S -> X Y X");
    EXPECT_TRUE(is_too_large ? std::get<Skip>(textbook).in_part : agrees(textbook)) << text;
    EXPECT_TRUE(agrees(judged(results_are_tidy, sample, all_forms()))) << text;
  }
}

TEST(Transform, StaysSmallWhereTheTextbookIsExponential) {
  std::string text = "A0 -> A24 c | N; N -> ε | n; A0 ->";
  for (int i = 0; i < 24; ++i) text += " N x";
  for (int i = 0; i < 24; ++i) {
    const std::string below = "A" + std::to_string(i);
    text += "; A" + std::to_string(i + 1) + " -> " + below + " a | " + below + " b";
  }
  const Grammar grammar = grammar_of(text);
  for (const char* name : {"no-empty-rules", "no-left-recursion", "cnf", "gnf"}) {
    const Form& form = form_named(name);
    Budget budget(plenty);
    const Grammar result = form.optimized(grammar, budget);
    EXPECT_LT(result.rule_count(), 5000) << name;
    EXPECT_FALSE(form.breach(result, budget)) << name;
    EXPECT_FALSE(within(100'000, [&](Budget& steps) { return form.reference(grammar, steps); }));
  }
}

TEST(TransformProperties, CatchAWrongShape) {
  const std::vector<std::pair<std::string, std::string>> wrong = {
      {"reduced", "S -> a; A -> b"},
      {"no-empty-rules", "S -> a S | ε"},
      {"no-unit-rules", "S -> A; A -> a"},
      {"no-left-recursion", "S -> A S b | c; A -> ε"},
      {"no-left-recursion", "S -> A b | c; A -> S a"},
      {"left-factored", "S -> a b | a c"},
      {"cnf", "S -> a S | a"},
      {"cnf", "S -> S S S | a"},
      {"cnf", "S -> S S | a | ε"},
      {"gnf", "S -> a b"},
      {"gnf", "S -> A A; A -> a"}};
  for (const auto& [name, text] : wrong) {
    const Form liar = lying(name, unchanged);
    EXPECT_TRUE(fails(judged(form_holds, case_of(text), liar))) << text;
    EXPECT_TRUE(fails(judged(textbook_forms_hold, case_of(text), std::vector{liar}))) << text;
  }
}

TEST(TransformProperties, CatchALostWord) {
  const Form liar = lying("gnf", [](const Grammar& grammar, Budget&) {
    Grammar result = grammar;
    result.rules.pop_back();
    return result;
  });
  EXPECT_TRUE(fails(judged(form_holds, case_of("S -> a | ε"), liar)));
  const GrammarCase long_word = case_of("S -> a | b S S S S S S", {"a", "b a a a a a a"});
  EXPECT_EQ(std::get<Mismatch>(judged(form_holds, long_word, liar)).input, 1);
}

TEST(TransformProperties, CatchANameThatNeedsQuoting) {
  const Form renames = lying("reduced", [](const Grammar& grammar, Budget&) {
    Grammar result = grammar;
    result.names[result.start] = "S 1";
    return result;
  });
  const Outcome outcome = judged(results_are_tidy, case_of("S -> a"), std::vector{renames});
  EXPECT_EQ(std::get<Mismatch>(outcome).expected, "reduced: a bare name");
}

TEST(TransformProperties, CatchATakenNameAndANeedlessChange) {
  const Form renames = lying("reduced", [](const Grammar& grammar, Budget&) {
    Grammar result = grammar;
    result.names[result.start] = "S'";
    return result;
  });
  const Form repeats = lying("reduced", [](const Grammar& grammar, Budget&) {
    Grammar result = grammar;
    result.rules.push_back(grammar.rules.front());
    return result;
  });
  EXPECT_TRUE(fails(judged(results_are_tidy, case_of("S -> a"), std::vector{renames})));
  EXPECT_TRUE(fails(judged(results_are_tidy, case_of("S -> a"), std::vector{repeats})));
}

}  // namespace
}  // namespace parsecheck::tests
