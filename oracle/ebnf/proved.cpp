// Compares both meanings of operators with the proved one: the reference's, and the plain rules
// that the optimized engine parses.

#include <nlohmann/json.hpp>

#include "optimized/ebnf/expansion.hpp"
#include "oracle/ebnf/ebnf.hpp"
#include "oracle/parse/compare.hpp"
#include "oracle/parser/engine.hpp"
#include "oracle/proved/questions.hpp"
#include "reference/ebnf/ebnf.hpp"

namespace parsecheck {
namespace {

std::vector<ProvedVerdict> proved_ebnf_verdicts(Prover& prover, const ExpressionGrammar& grammar,
                                                const std::vector<Word>& words) {
  prover.ask("grammar", {{"grammar", ebnf_grammar_to_json(grammar)}});
  return proved_verdicts(prover, terminals_alone(grammar), words);
}

void judge_ebnf_by_proofs(const Case& any, Prover& prover, Comparisons& comparisons) {
  const auto& subject = as<EbnfCase>(any);
  const ExpressionGrammar& grammar = subject.grammar;
  const Inputs<Word> words = comparisons.up_to(longest_recognized_by(grammar), subject.inputs);
  if (words.values.empty()) return;
  const std::vector<ProvedVerdict> proved = proved_ebnf_verdicts(prover, grammar, words.values);
  const GrammarEngine& engine = optimized_grammar_engine();
  const char* topic = "words with operators";

  bool is_reduced = false;
  for (const ListRecursion lists : {ListRecursion::left, ListRecursion::right}) {
    Budget lasting(10 * steps_per_answer);
    const Grammar plain = optimized::expanded(grammar, lists, lasting);
    is_reduced = !has_feature(plain, Feature::useless_symbols, engine, lasting);
    const WordParser parse = engine.chart_parser(plain, lasting);
    comparisons.make_each(topic, "optimized", words, [&](std::size_t i, Budget& budget) {
      const ParseResult got = parse(words.values[i], 0, budget);
      const Difference membership = compare_membership(proved[i].accept, got.accept);
      return membership ? membership : compare_rejections(plain, proved[i], got);
    });
  }
  // The reference lists no expected tokens, and its error position needs productive rules.
  comparisons.make_each(topic, "reference", words, [&](std::size_t i, Budget& budget) {
    const EbnfVerdict got = reference::ebnf_verdict(grammar, words.values[i], budget);
    const Difference membership = compare_membership(proved[i].accept, got.accept);
    if (membership || !is_reduced) return membership;
    return compare_rejections(
        terminals_alone(grammar), proved[i],
        {.accept = got.accept, .error_at = got.error_at, .expected = proved[i].expected});
  });
}

Confirmation confirm_about_ebnf(const Case& any, const Mismatch& mismatch, std::size_t /*k*/,
                                Prover& prover) {
  const auto& [grammar, words] = as<EbnfCase>(any);
  if (words.size() != 1) return {};
  const ProvedVerdict proved = proved_ebnf_verdicts(prover, grammar, words)[0];
  const std::string& expected = mismatch.expected;
  if (auto error = confirm_error(terminals_alone(grammar), proved, expected)) return *error;
  const bool accepts = expected.starts_with("accept");
  if (!accepts && !expected.starts_with("reject")) return {};
  return Confirmation::settled(accepts == proved.accept, proved.accept ? "the word is a sentence"
                                                                       : "the word is no sentence");
}

}  // namespace

Proofs ebnf_proofs() { return {judge_ebnf_by_proofs, confirm_about_ebnf, {"ebnf/expansion"}}; }

}  // namespace parsecheck
