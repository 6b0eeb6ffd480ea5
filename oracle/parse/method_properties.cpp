#include "oracle/parse/properties.hpp"

#include <fmt/core.h>

#include "oracle/parse/compare.hpp"
#include "oracle/parser/engine.hpp"
#include "reference/parse/parse.hpp"

namespace parsecheck {
namespace {

// The budget for the reference's table. If it is not enough, the optimized engine says whether the
// grammar is in the class; other checks cover that verdict. The words are still judged by a general
// parser.
constexpr std::uint64_t reference_table_steps = 100'000;

struct Subject {
  std::function<WordRunner(const ParserEngine&, Budget&)> build;
  std::function<bool()> is_in_class;
  // Gives an empty parser if precedence has settled conflicts in a table with k > 1, which no
  // general parser can follow.
  std::function<WordParser()> general;
  std::size_t lookahead;
  bool may_loop = false;  // the engines notice endless reductions after different numbers of them
};

std::string show_steps(const ParserRun& run) {
  std::string text;
  for (const auto& [rule, position] : run.steps)
    text += fmt::format("rule {} at {}, ", rule, position);
  return fmt::format("{}a stop at {}", text, run.read);
}

Difference compare_runs(const ParserRun& expected, const ParserRun& got, bool may_loop) {
  if (auto verdict = compare_membership(expected.tree.has_value(), got.tree.has_value()))
    return verdict;
  const bool same_steps = expected.steps == got.steps || (may_loop && !got.tree);
  if (!same_steps || expected.read != got.read) {
    return Mismatch{.expected = show_steps(expected), .got = show_steps(got)};
  }
  if (expected.tree == got.tree) return std::nullopt;
  return Mismatch{.expected = "the tree of " + show_steps(expected), .got = "another tree"};
}

Difference compare_with_general(const Grammar& grammar, const Word& word,
                                const ParseResult& expected, const ParserRun& run,
                                std::size_t lookahead) {
  if (auto verdict = compare_membership(expected.accept, run.tree.has_value())) return verdict;
  if (run.tree) {
    const ParseResult got{.accept = true, .count = "1", .trees = {*run.tree}};
    return compare_parses(grammar, word, expected, true, got, 1);
  }
  // No parser reads past the error, and one that looks further ahead may stop earlier.
  if (run.read == expected.error_at || (run.read < expected.error_at && lookahead > 1)) {
    return std::nullopt;
  }
  return Mismatch{.expected = fmt::format("an error at {}", expected.error_at),
                  .got = fmt::format("a stop at {}", run.read)};
}

Outcome judge(const GrammarCase& sample, const Subject& subject, const ParserEngine& engine,
              Budget& budget) {
  const std::optional<WordRunner> naive = within(reference_table_steps, [&](Budget& allowance) {
    return subject.build(reference_parser_engine(), allowance);
  });
  const bool in_class = naive ? static_cast<bool>(*naive) : subject.is_in_class();
  const WordRunner runner = subject.build(engine, budget);
  if (in_class != static_cast<bool>(runner)) {
    return Mismatch{.expected = in_class ? "a parser" : "a refusal",
                    .got = in_class ? "a refusal" : "a parser"};
  }
  Outcome otherwise = naive ? Outcome(Agree{}) : Skip{"no table by the reference", true};
  if (!in_class) return otherwise;
  const WordParser general = subject.general();
  WordRunner twin = naive.value_or(WordRunner());
  if (!twin && !general) twin = subject.build(reference_parser_engine(), budget);
  if (!twin && !general) return Mismatch{.expected = "a refusal", .got = "a parser"};
  for (std::size_t input = 0; input < sample.inputs.size(); ++input) {
    const Word& word = sample.inputs[input];
    const ParserRun run = runner(word, budget);
    Difference found;
    if (general) {
      found = compare_with_general(sample.grammar, word, general(word, 2, budget), run,
                                   subject.lookahead);
    }
    if (!found && twin) found = compare_runs(twin(word, budget), run, subject.may_loop);
    if (!found) continue;
    found->input = input;
    return between_engines(found);
  }
  return otherwise;
}

Outcome judge_top_down(const GrammarCase& sample, LlMethod method, bool by_descent,
                       const ParserEngine& engine, Budget& budget) {
  const Grammar& grammar = sample.grammar;
  const auto build = [&](const ParserEngine& builder, Budget& allowance) {
    return by_descent ? builder.recursive_descent(grammar, sample.k, allowance)
                      : builder.ll(grammar, method, sample.k, allowance);
  };
  const auto is_ll = [&] {
    return optimized_grammar_engine().is_ll(grammar, method, sample.k, budget);
  };
  const auto general = [&] { return reference::chart_parser(grammar, budget); };
  return judge(sample, {build, is_ll, general, sample.k}, engine, budget);
}

Outcome judge_bottom_up(const GrammarCase& sample, LrMethod method, const ParserEngine& engine,
                        Budget& budget) {
  const Grammar& grammar = sample.grammar;
  const std::size_t k = method == LrMethod::lr0 ? 1 : sample.k;
  const auto build = [&](const ParserEngine& builder, Budget& allowance) {
    return builder.lr(grammar, method, k, allowance);
  };
  const GrammarEngine& tables = optimized_grammar_engine();
  const bool has_precedence = !grammar.precedence.empty();
  const auto is_lr = [&] {
    return has_precedence ? !tables.lr_summary(grammar, method, k, budget).has_conflicts()
                          : tables.is_lr(grammar, method, k, budget);
  };
  const auto general = [&] {
    if (!has_precedence || tables.is_lr(grammar, method, k, budget)) {
      return reference::chart_parser(grammar, budget);
    }
    return k == 1 ? reference::table_parser(grammar, method, budget) : WordParser();
  };
  return judge(sample, {build, is_lr, general, k, has_precedence}, engine, budget);
}

}  // namespace

Outcome strong_ll_parser_agrees(const GrammarCase& sample, const ParserEngine& engine,
                                Budget& budget) {
  return judge_top_down(sample, LlMethod::strong, false, engine, budget);
}

Outcome full_ll_parser_agrees(const GrammarCase& sample, const ParserEngine& engine,
                              Budget& budget) {
  return judge_top_down(sample, LlMethod::full, false, engine, budget);
}

Outcome recursive_descent_agrees(const GrammarCase& sample, const ParserEngine& engine,
                                 Budget& budget) {
  return judge_top_down(sample, LlMethod::strong, true, engine, budget);
}

Outcome lr0_parser_agrees(const GrammarCase& sample, const ParserEngine& engine, Budget& budget) {
  return judge_bottom_up(sample, LrMethod::lr0, engine, budget);
}

Outcome slr_parser_agrees(const GrammarCase& sample, const ParserEngine& engine, Budget& budget) {
  return judge_bottom_up(sample, LrMethod::slr, engine, budget);
}

Outcome lalr_parser_agrees(const GrammarCase& sample, const ParserEngine& engine, Budget& budget) {
  return judge_bottom_up(sample, LrMethod::lalr, engine, budget);
}

Outcome canonical_lr_parser_agrees(const GrammarCase& sample, const ParserEngine& engine,
                                   Budget& budget) {
  return judge_bottom_up(sample, LrMethod::lr, engine, budget);
}

Outcome cyk_agrees(const GrammarCase& sample, const ParserEngine& engine, Budget& budget) {
  constexpr std::size_t max_trees = 4;
  const WordParser general = reference::chart_parser(sample.grammar, budget);
  const WordParser cyk = engine.cyk(sample.grammar, budget);
  for (std::size_t input = 0; input < sample.inputs.size(); ++input) {
    const Word& word = sample.inputs[input];
    const ParseResult expected = general(word, max_trees + 1, budget);
    const ParseResult got = cyk(word, max_trees, budget);
    const bool lists_all = expected.trees.size() <= max_trees;
    Difference found =
        expected.accept ? compare_parses(sample.grammar, word, expected, lists_all, got, max_trees)
                        : compare_membership(false, got.accept);
    if (!found) continue;
    found->input = input;
    return between_engines(found);
  }
  return Agree{};
}

}  // namespace parsecheck
