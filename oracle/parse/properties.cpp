#include "oracle/parse/properties.hpp"

#include <array>

#include "formats/answers/grammar_text.hpp"
#include "oracle/parse/compare.hpp"
#include "reference/parse/parse.hpp"

namespace parsecheck {
namespace {

// The small limits show whether a parser stops listing in the right place.
constexpr std::array<std::size_t, 3> tree_limits = {48, 2, 0};
constexpr std::size_t reference_trees = tree_limits.front() + 1;

Difference compare_parsers(const GrammarCase& sample, const WordParser& reference_parser,
                           const WordParser& parser, Budget& budget) {
  for (std::size_t input = 0; input < sample.inputs.size(); ++input) {
    const Word& word = sample.inputs[input];
    const ParseResult expected = reference_parser(word, reference_trees, budget);
    const bool lists_all = expected.trees.size() < reference_trees;
    for (const std::size_t max_trees : tree_limits) {
      const ParseResult got = parser(word, max_trees, budget);
      if (auto found = compare_parses(sample.grammar, word, expected, lists_all, got, max_trees)) {
        found->input = input;
        return found;
      }
      if (!expected.accept) break;
    }
  }
  return std::nullopt;
}

}  // namespace

Outcome chart_parsers_agree(const GrammarCase& sample, const GrammarEngine& engine,
                            Budget& budget) {
  const WordParser expected = reference::chart_parser(sample.grammar, budget);
  const WordParser got = engine.chart_parser(sample.grammar, budget);
  return between_engines(compare_parsers(sample, expected, got, budget));
}

Outcome tree_counts_agree(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget) {
  const WordParser expected = reference::chart_parser(sample.grammar, budget);
  const WordParser got = engine.chart_parser(sample.grammar, budget);
  for (std::size_t input = 0; input < sample.inputs.size(); ++input) {
    const std::string right = expected(sample.inputs[input], 0, budget).count;
    const std::string count = got(sample.inputs[input], 0, budget).count;
    if (count != right)
      return Mismatch{"the tree count " + right, "the tree count " + count, input};
  }
  return Agree{};
}

Outcome table_parsers_agree(const GrammarCase& sample, const GrammarEngine& engine,
                            Budget& budget) {
  for (const LrMethod method : {LrMethod::lr0, LrMethod::slr, LrMethod::lalr, LrMethod::lr}) {
    const WordParser expected = reference::table_parser(sample.grammar, method, budget);
    const WordParser got = engine.table_parser(sample.grammar, method, budget);
    if (Difference found = compare_parsers(sample, expected, got, budget)) {
      found->got += ", with the " + show_class(method, 1) + " table";
      return between_engines(found);
    }
  }
  return Agree{};
}

Outcome yacc_parsers_agree(const GrammarCase& sample, const GrammarEngine& engine, Budget& budget) {
  const WordParser expected = reference::yacc_parser(sample.grammar, budget);
  const WordParser got = engine.yacc_parser(sample.grammar, budget);
  return between_engines(compare_parsers(sample, expected, got, budget));
}

Outcome default_parsers_agree(const GrammarCase& sample, const GrammarEngine& engine,
                              Budget& budget) {
  GrammarCase typed = sample;
  for (const LrType type : {LrType::lalr, LrType::ielr, LrType::canonical}) {
    typed.grammar.lr_type = type;
    const WordParser expected = reference::parser(typed.grammar, budget);
    const WordParser got = engine.parser(typed.grammar, budget);
    if (Difference found = compare_parsers(typed, expected, got, budget)) {
      if (type != LrType::lalr)
        found->got += std::string(", with lr.type ") + typed.grammar.table_name();
      return between_engines(found);
    }
    // The type of the table shows only through precedence.
    if (sample.grammar.precedence.empty()) break;
  }
  return Agree{};
}

}  // namespace parsecheck
