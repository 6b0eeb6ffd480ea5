#include "oracle/ambiguity/ambiguity.hpp"

#include <algorithm>

#include "fuzz/parser/checks.hpp"
#include "optimized/ambiguity/ambiguity.hpp"
#include "oracle/parse/horizon.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/grammars.hpp"

namespace parsecheck::tests {
namespace {

constexpr const char* sums = "E -> E + E | a";
constexpr const char* two_tokens_ahead = "S -> A x y | B x z; A -> a; B -> a";
constexpr const char* merged = "S -> a A c | a B d | b A d | b B c; A -> e; B -> e";

template <class Property>
std::string objection(Property property, const std::string& text, const AmbiguityEngine& liar) {
  Budget budget(ample_steps);
  EXPECT_EQ(describe(property(case_of(text), optimized_ambiguity_engine(), budget)), "agree");
  return describe(property(case_of(text), liar, budget));
}

template <void (*Change)(AmbiguityReport&)>
std::string on_changed_report(const std::string& text) {
  AmbiguityEngine liar = optimized_ambiguity_engine();
  liar.ambiguities = [](const Grammar& grammar, const AmbiguityLimits& limits) {
    AmbiguityReport report = optimized::ambiguities(grammar, limits);
    Change(report);
    return report;
  };
  return objection(ambiguities_agree, text, liar);
}

template <void (*Change)(ConflictReport&)>
std::string on_changed_conflicts(const std::string& text) {
  AmbiguityEngine liar = optimized_ambiguity_engine();
  liar.conflicts = [](const Grammar& grammar, const AmbiguityLimits& limits) {
    ConflictReport report = optimized::explain_conflicts(grammar, limits);
    Change(report);
    return report;
  };
  return objection(conflict_kinds_agree, text, liar);
}

ForkedSentence& witness(AmbiguityReport& report) { return report.ambiguities.front().sentence; }
void claim_a_proof(AmbiguityReport& report) { report = {.proof = "it is so"}; }
void claim_a_bound(AmbiguityReport& report) { report = {.checked_up_to = 5}; }
void give_up(AmbiguityReport& report) { report = {}; }
void prove_unless_found(AmbiguityReport& report) {
  if (report.ambiguities.empty()) claim_a_proof(report);
}
void repeat_a_tree(AmbiguityReport& report) { witness(report).trees[1] = witness(report).trees[0]; }
void shorten_the_word(AmbiguityReport& report) { witness(report).word.pop_back(); }
void move_the_place(AmbiguityReport& report) { --witness(report).position; }
void call_the_last_shortest(AmbiguityReport& report) { report.ambiguities.back().shortest = true; }

template <ConflictKind Kind>
void relabel(ConflictReport& report) {
  report.causes.front().kind = Kind;
  if (Kind != ConflictKind::lookahead) report.causes.front().examples.clear();
}
void drop_a_cause(ConflictReport& report) { report.causes.pop_back(); }
void bury_a_rule(ConflictReport& report) { report.unreduced.push_back({0}); }
void list_no_rule(ConflictReport& report) { report.unreduced.clear(); }
void blame_conflicts(ConflictReport& report) {
  report.unreduced.push_back({0, UnreducedRule::Reason::conflicts});
}

TEST(AmbiguityProperty, ExposesFalseClaims) {
  EXPECT_EQ(on_changed_report<claim_a_proof>(sums),
            "a + a + a is ambiguous | unambiguous, because it is so");
  EXPECT_EQ(on_changed_report<claim_a_bound>(sums), "a + a + a is ambiguous | checked up to 5");
  EXPECT_EQ(on_changed_report<call_the_last_shortest>("S -> a | a | b b | b b"),
            "a is ambiguous | b b is the shortest");
}

TEST(AmbiguityProperty, ExposesIdleSearchesAndHiddenProofs) {
  EXPECT_EQ(on_changed_report<give_up>("S -> a | a"), "a is ambiguous | no sentence as short");
  EXPECT_EQ(on_changed_report<prove_unless_found>(sums),
            "a + a + a is ambiguous | unambiguous, because it is so");
}

TEST(AmbiguityProperty, ExposesFalseWitnesses) {
  EXPECT_EQ(on_changed_report<repeat_a_tree>(sums), "two surviving trees | the trees are the same");
  EXPECT_EQ(on_changed_report<shorten_the_word>(sums),
            "two surviving trees | a tree does not derive the sentence");
  EXPECT_EQ(on_changed_report<move_the_place>(sums),
            "two surviving trees | a move is not taken at the place named");
}

TEST(AmbiguityProperty, ExposesAnIgnoredClock) {
  AmbiguityEngine liar = optimized_ambiguity_engine();
  liar.ambiguities = [](const Grammar& grammar, const AmbiguityLimits& limits) {
    return optimized::ambiguities(grammar, {.steps = limits.steps});
  };
  EXPECT_EQ(objection(ambiguities_agree, sums, liar), "no search once the time is up | a sentence");
}

TEST(AmbiguityProperty, ExposesIgnoredPrecedence) {
  AmbiguityEngine liar = optimized_ambiguity_engine();
  liar.ambiguities = [](const Grammar& grammar, const AmbiguityLimits& limits) {
    Grammar plain = grammar;
    plain.precedence.clear();
    return optimized::ambiguities(plain, limits);
  };
  EXPECT_EQ(objection(ambiguities_agree, "%left +; E -> E + E | a", liar),
            "two surviving trees | precedence rules a tree out");
}

TEST(ConflictKindsProperty, ExposesWrongKinds) {
  using enum ConflictKind;
  EXPECT_EQ(on_changed_conflicts<relabel<undecided>>(sums), "two trees part there | undecided");
  EXPECT_TRUE(on_changed_conflicts<relabel<merging>>(sums).starts_with("two trees part there"));
  EXPECT_TRUE(on_changed_conflicts<relabel<merging>>(two_tokens_ahead).starts_with("LR(1) has it"));
  EXPECT_TRUE(on_changed_conflicts<relabel<lookahead>>(merged).starts_with("LR(1) does not"));
  EXPECT_TRUE(on_changed_conflicts<relabel<dead_end>>(merged).starts_with("each move has"));
  EXPECT_EQ(on_changed_conflicts<relabel<ambiguity>>(merged),
            "real examples | an example is missing");
}

// Its only sentence has eight tokens.
constexpr const char* long_twins = "S -> A x x x x x x x | B x x x x x x x; A -> a; B -> a";

AmbiguityEngine denier() {
  return {[](const Grammar&, const AmbiguityLimits&) { return AmbiguityReport{.proof = "so"}; },
          [](const Grammar& grammar, const AmbiguityLimits& limits) {
            ConflictReport report = optimized::explain_conflicts(grammar, limits);
            relabel<ConflictKind::dead_end>(report);
            return report;
          }};
}

template <class Property>
std::vector<std::string> on_long_sentences(Property property, const std::string& text) {
  Random random(1);
  Budget budget(ample_steps);
  std::vector<std::string> outcomes;
  for (const GrammarCase& sample : with_long_sentences(case_of(text), random)) {
    EXPECT_EQ(describe(property(sample, optimized_ambiguity_engine(), budget)), "agree");
    outcomes.push_back(describe(property(sample, denier(), budget)));
  }
  return outcomes;
}

TEST(AmbiguityProperty, ExposesAProofThatOnlyALongSentenceRefutes) {
  EXPECT_EQ(on_long_sentences(no_input_refutes_a_proof, long_twins).front(),
            "a x x x x x x x is ambiguous | unambiguous, because so");
  const std::string padded = on_long_sentences(no_input_refutes_a_proof, "S -> a b | a b").back();
  EXPECT_EQ(std::ranges::count(padded.substr(0, padded.find(" is ambiguous |")), ' '), 7) << padded;
}

TEST(AmbiguityProperty, SkipsAProofThatTheReferenceCouldNotTest) {
  // The shortest ambiguous sentence has five tokens, and there are too many of three to list.
  std::string text = "S -> W W W | E; E -> E + E | n; W -> t";
  for (int i = 0; i < 60; ++i) text += " | t" + std::to_string(i);
  Budget budget(ample_steps);
  EXPECT_EQ(describe(ambiguities_agree(case_of(text), denier(), budget)),
            "skip: the reference's search is out of budget");
}

TEST(ConflictKindsProperty, ExposesAKindThatOnlyALongSentenceRefutes) {
  EXPECT_EQ(on_long_sentences(no_input_refutes_a_kind, long_twins).front(),
            "two trees part there | another kind for reducing A -> a");
}

TEST(Horizon, ThatIsTooNearIsOutOfBudget) {
  Budget budget(ample_steps);
  const auto list = [](std::size_t bound, Budget& share) { return share.spend(10), bound; };
  EXPECT_EQ(up_to_horizon(6, 0, list, budget).first, 2);
  EXPECT_EQ(up_to_horizon(6, 15, list, budget).first, 3);
  Budget small(25);
  EXPECT_THROW(up_to_horizon(6, 0, list, small), OutOfBudget);
}

void forget_the_shift(ConflictReport& report) {
  report.causes.front().forks.front().continued = {};
}
void repeat_a_cause(ConflictReport& report) { report.causes.push_back(report.causes.front()); }

TEST(AmbiguityProperty, ExposesAMissingProof) {
  EXPECT_EQ(on_changed_report<give_up>(two_tokens_ahead),
            "unambiguous, because the grammar is LR(2) | undecided");
}

TEST(ConflictKindsProperty, ExposesWrongLists) {
  EXPECT_EQ(on_changed_conflicts<forget_the_shift>(sums),
            "the items that the shift goes on with | others");
  EXPECT_EQ(on_changed_conflicts<repeat_a_cause>(two_tokens_ahead), "one cause | two");
  EXPECT_EQ(on_changed_conflicts<drop_a_cause>(sums), "the table's conflicts | others");
  EXPECT_EQ(on_changed_conflicts<bury_a_rule>(sums),
            "E -> E + E is in a tree | it is never reduced");
  EXPECT_EQ(on_changed_conflicts<blame_conflicts>(sums), "E -> E + E is reduced | the opposite");
  EXPECT_EQ(on_changed_conflicts<list_no_rule>(two_tokens_ahead),
            "S -> B x z is never reduced | the opposite");
}

}  // namespace
}  // namespace parsecheck::tests
