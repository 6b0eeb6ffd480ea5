// Compares both PEG engines with the proved interpreter. That follows Ford, so it gives no answer
// where left recursion or a repeat of nothing would go on for ever.

#include <nlohmann/json.hpp>

#include "formats/expression/json.hpp"
#include "formats/peg/peg.hpp"
#include "optimized/peg/packrat.hpp"
#include "oracle/adapter/replies.hpp"
#include "oracle/peg/peg.hpp"
#include "oracle/proved/questions.hpp"
#include "reference/peg/peg.hpp"

namespace parsecheck {
namespace {

constexpr const char* disputed_peg = "tools differ about the grammar";

// The interpreter remembers nothing, so it may take exponential time.
bool is_quick_to_interpret(const ExpressionGrammar& grammar, std::u32string_view text) {
  const auto match = within(steps_per_answer, [&](Budget& budget) {
    return optimized::match_peg(grammar, text, budget);
  });
  return match && match->work <= 100'000;
}

std::vector<std::optional<PegMatch>> proved_peg_matches(Prover& prover,
                                                        const ExpressionGrammar& grammar,
                                                        const std::vector<std::u32string>& texts) {
  prover.ask("peg", {{"grammar", expression_grammar_to_json(grammar)}});
  Json request = {{"texts", Json::array()}};
  for (const std::u32string& text : texts) request["texts"].push_back(peg_utf8(text));
  const Reply reply = prover.ask("match", std::move(request));
  std::vector<std::optional<PegMatch>> matches;
  for (const JsonField& result : results_of(reply.root(), texts.size(), "text")) {
    std::optional<PegMatch>& match = matches.emplace_back();
    if (is_past_a_limit(result)) continue;
    match.emplace();
    if (const auto end = result.find("end")) match->end = end->number();
  }
  return matches;
}

void judge_peg_by_proofs(const Case& any, Prover& prover, Comparisons& comparisons) {
  const auto& subject = as<PegCase>(any);
  const ExpressionGrammar& grammar = subject.grammar;
  if (peg_shape(grammar).is_disputed) return comparisons.skip(disputed_peg);
  const char* topic = "PEG matches";
  Inputs<std::u32string> texts;
  for (std::size_t place = 0; place < subject.inputs.size(); ++place) {
    if (is_quick_to_interpret(grammar, subject.inputs[place])) {
      texts.add(subject.inputs[place], place);
    } else {
      comparisons.leave_out(topic, "all", "too much backtracking");
    }
  }
  const auto proved = proved_peg_matches(prover, grammar, texts.values);
  const PegEngine packrat = optimized::match_peg;
  const PegEngine definition = reference::match_peg;
  for (std::size_t i = 0; i < proved.size(); ++i) {
    const std::optional<PegMatch>& right = proved[i];
    if (!right) {
      comparisons.leave_out(topic, "all", "the proved interpreter does not end");
      continue;
    }
    for (const auto& named : both_engines(packrat, definition)) {
      const auto differs = [&](Budget& budget) -> Difference {
        const PegMatch got = (*named.second)(grammar, texts.values[i], budget);
        if (got.end == right->end) return std::nullopt;
        return std::get<Mismatch>(compare_ends(grammar, *right, got));
      };
      comparisons.make(topic, named.first, differs, texts.places[i]);
    }
  }
}

Confirmation confirm_about_peg(const Case& any, const Mismatch& mismatch, std::size_t /*k*/,
                               Prover& prover) {
  const auto& [grammar, texts] = as<PegCase>(any);
  const std::string& name = grammar.names[grammar.start];
  const std::string& expected = mismatch.expected;
  if (texts.size() != 1) return {};
  if (expected != name + " fails" && !expected.starts_with(name + " consumes ")) return {};
  if (peg_shape(grammar).is_disputed) return Confirmation::uncovered(disputed_peg);
  if (!is_quick_to_interpret(grammar, texts[0])) throw OutOfBudget();
  const std::optional<PegMatch> proved = proved_peg_matches(prover, grammar, texts)[0];
  if (!proved) return Confirmation::uncovered("the proved interpreter does not end");
  // No match ends past the text, so the comparison always has the proved answer in words.
  const Outcome said = compare_ends(grammar, *proved, {.end = texts[0].size() + 1});
  const std::string& truth = std::get<Mismatch>(said).expected;
  return Confirmation::settled(expected == truth, truth);
}

}  // namespace

Proofs peg_proofs() { return {judge_peg_by_proofs, confirm_about_peg, {"peg/consumed"}}; }

}  // namespace parsecheck
