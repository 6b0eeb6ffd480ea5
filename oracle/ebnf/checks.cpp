#include <fmt/core.h>

#include "optimized/ebnf/expansion.hpp"
#include "oracle/ebnf/ebnf.hpp"
#include "oracle/parser/engine.hpp"
#include "reference/ebnf/ebnf.hpp"

namespace parsecheck {
namespace {

std::string show_ebnf_verdict(const EbnfVerdict& verdict) {
  return verdict.accept ? "accepted" : fmt::format("rejected at {}", verdict.error_at);
}

}  // namespace

Outcome expansion_keeps_the_meaning(const EbnfCase& subject, const EbnfExpansion& expand,
                                    Budget& budget) {
  const ExpressionGrammar& grammar = subject.grammar;
  const GrammarEngine& engine = optimized_grammar_engine();
  for (const ListRecursion lists : {ListRecursion::left, ListRecursion::right}) {
    const Grammar plain = expand(grammar, lists, budget);
    const bool is_reduced = !has_feature(plain, Feature::useless_symbols, engine, budget);
    const WordParser parse = engine.chart_parser(plain, budget);
    for (std::size_t input = 0; input < subject.inputs.size(); ++input) {
      const Word& word = subject.inputs[input];
      const EbnfVerdict right = reference::ebnf_verdict(grammar, word, budget);
      const ParseResult result = parse(word, 2, budget);
      const EbnfVerdict got{result.accept, result.accept ? 0 : result.error_at};
      if (is_reduced ? got != right : got.accept != right.accept) {
        return Mismatch{show_ebnf_verdict(right), show_ebnf_verdict(got), input};
      }
      for (const Tree& tree : result.trees) {
        const EbnfTree folded = optimized::without_helpers(grammar, plain, tree);
        if (reference::is_ebnf_tree(grammar, folded, word, budget)) continue;
        return Mismatch{"a tree of the word", show_ebnf_tree(grammar, folded), input};
      }
    }
  }
  return Agree{};
}

std::vector<Check> ebnf_checks() {
  return {make_check("ebnf/expansion",
                     "Plain rules have the words, error positions and trees of the operators",
                     expansion_keeps_the_meaning, EbnfExpansion{optimized::expanded})};
}

}  // namespace parsecheck
