#include "oracle/lr/lr.hpp"

#include "formats/answers/table_text.hpp"
#include "reference/lr/lr.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

using Conflict = std::optional<LrConflict>;

template <class Property>
std::string verdict(Property property, const GrammarCase& sample, const ConflictEngine& engine) {
  Budget budget(ample_steps);
  EXPECT_EQ(describe(property(sample, optimized_conflict_engine(), budget)), "agree");
  return describe(property(sample, engine, budget));
}

template <void (*Change)(Conflict&)>
bool is_exposed(const std::string& text) {
  ConflictEngine liar = reference_conflict_engine();
  liar.lr_conflict = [](const Grammar& grammar, LrMethod method, std::size_t k, Budget& budget) {
    Conflict conflict = reference::lr_conflict(grammar, method, k, budget);
    Change(conflict);
    return conflict;
  };
  return verdict(lr_conflicts_are_real, case_of(text), liar) != "agree";
}

void hide(Conflict& conflict) { conflict.reset(); }
void invent(Conflict& conflict) { conflict.emplace(); }
void drop_item(Conflict& conflict) { conflict->items.pop_back(); }
void misdirect(Conflict& conflict) { conflict->prefix.back() = conflict->prefix[1]; }
// E + E + E reaches the state too.
void lengthen(Conflict& conflict) {
  const Word prefix = conflict->prefix;
  conflict->prefix.insert(conflict->prefix.end(), prefix.begin() + 1, prefix.end());
}

TEST(ViablePrefixes, EndWithTheHandle) {
  const Grammar grammar = grammar_of("S -> a S b | c | d U; U -> U");
  Budget budget(ample_steps);
  const auto valid = reference::viable_prefixes(grammar, 2, budget);
  WordSet prefixes;
  for (const auto& [prefix, items] : valid) prefixes.insert(prefix);
  EXPECT_EQ(prefixes, words_of(grammar, {"", "S", "a", "c", "a a", "a c", "a S"}));
  EXPECT_EQ(valid.at(word_of(grammar, "a a")), (std::set<Item>{{0, 0}, {0, 1}, {1, 0}}));
}

TEST(ViablePrefixes, ExposeALostAndAStrayTransition) {
  GrammarEngine liar = honest();
  liar.lr_table = [](const Grammar& grammar, LrMethod method, std::size_t k, Budget& budget) {
    LrTable table = honest().lr_table(grammar, method, k, budget);
    auto& transitions = table.states[0].transitions;
    if (transitions.erase(symbol_of(grammar, "b")) == 0) transitions[symbol_of(grammar, "b")] = 1;
    return table;
  };
  EXPECT_EQ(exposed(viable_prefixes_agree, case_of("S -> a | b"), liar),
            "after b: [S -> b ·] | after b: no item");
  EXPECT_EQ(exposed(viable_prefixes_agree, case_of("S -> a b"), liar),
            "after b: no item | after b: [S -> a · b]");
}

TEST(Conflicts, HaveTheirItemsAndAShortestPrefix) {
  const Grammar grammar = grammar_of("%left +; E -> E + E | a");
  for (const ConflictEngine& engine : {reference_conflict_engine(), optimized_conflict_engine()}) {
    Budget budget(ample_steps);
    const LrConflict conflict = engine.lr_conflict(grammar, LrMethod::lr, 1, budget).value();
    EXPECT_EQ(show_conflict(grammar, conflict, 1), "after E + E: on +, shift or reduce E -> E + E");
    EXPECT_EQ(conflict.items, (std::vector<Item>{{0, 1}, {0, 3}}));
    EXPECT_EQ(conflict.state, 4);
  }
}

TEST(Conflicts, ExposeWrongLrWitnesses) {
  const std::string sums = "E -> E + E | a";
  EXPECT_TRUE(is_exposed<hide>(sums));
  EXPECT_TRUE(is_exposed<drop_item>(sums));
  EXPECT_TRUE(is_exposed<misdirect>(sums));
  EXPECT_TRUE(is_exposed<lengthen>(sums));
  EXPECT_TRUE(is_exposed<invent>("S -> a"));
}

TEST(Conflicts, ExposeAStrongLlConflictGivenForTheFullMethod) {
  ConflictEngine liar = reference_conflict_engine();
  liar.ll_conflict = [](const Grammar& grammar, LlMethod, std::size_t k, Budget& budget) {
    return reference_conflict_engine().ll_conflict(grammar, LlMethod::strong, k, budget);
  };
  EXPECT_EQ(
      verdict(ll_conflicts_are_real, case_of("S -> a A a a | b A b a; A -> b | ε", {}, 2), liar),
      "no LL(2) conflict | LL(2) before {a a, b a}: on b a, expand A -> b or A -> ε");
}

TEST(InferredClasses, ExposeAVerdictAgainstTheInclusions) {
  GrammarEngine liar = honest();
  liar.is_lr = [](const Grammar&, LrMethod method, std::size_t, Budget&) {
    return method != LrMethod::lr;
  };
  EXPECT_EQ(exposed(inferred_classes_agree, case_of("S -> a"), liar),
            "the grammar is not LR(1) | the grammar is LR(1)");
}

}  // namespace
}  // namespace parsecheck::tests
