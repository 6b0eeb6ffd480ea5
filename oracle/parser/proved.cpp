#include "oracle/parser/parser.hpp"

#include <nlohmann/json.hpp>

#include "formats/answers/grammar_text.hpp"
#include "formats/text/text.hpp"
#include "oracle/parse/compare.hpp"
#include "oracle/parser/engine.hpp"
#include "oracle/proved/certificates.hpp"
#include "oracle/proved/questions.hpp"
#include "oracle/sets/sets.hpp"

namespace parsecheck {
namespace {

void compare_sets(const Grammar& grammar, std::size_t k, Prover& prover, Comparisons& comparisons) {
  const ProvedSets proved = prover.load_with_sets(grammar, k);
  for (const auto& named : both_engines(optimized_grammar_engine(), reference_grammar_engine())) {
    const GrammarEngine& engine = *named.second;
    comparisons.make("nullable sets", named.first, [&](Budget&) {
      const SymbolFacts facts = engine.symbol_facts(grammar);
      SymbolFacts right = facts;
      right.nullable = proved.nullable;
      return compare_symbol_facts(grammar, right, facts);
    });
    comparisons.make("First sets", named.first, [&](Budget& budget) {
      return compare_word_sets(grammar, "First", k, proved.first,
                               engine.first_sets(grammar, k, budget));
    });
    comparisons.make("Follow sets", named.first, [&](Budget& budget) {
      return compare_word_sets(grammar, "Follow", k, proved.follow,
                               engine.follow_sets(grammar, k, budget));
    });
  }
}

// Sets for a longer lookahead grow exponentially.
std::size_t longest_lookahead(const Grammar& grammar) {
  std::size_t size = 0;
  for (const Rule& rule : grammar.rules) size += 1 + rule.rhs.size();
  if (size > 30 || grammar.terminal_count > 5) return 1;
  return size > 16 || grammar.terminal_count > 3 ? 2 : 3;
}

void compare_sentences(const GrammarCase& subject, Prover& prover, Comparisons& comparisons) {
  const Inputs<Word> words = comparisons.up_to(longest_recognized, subject.inputs);
  const std::vector<ProvedVerdict> proved = proved_verdicts(prover, subject.grammar, words.values);
  const auto compare = [&](const char* topic, const char* engine, auto make_parser) {
    Budget lasting(steps_per_answer);
    WordParser parser;
    comparisons.make_each(topic, engine, words, [&](std::size_t i, Budget& budget) {
      if (!parser) parser = make_parser(subject.grammar, lasting);
      const ParseResult got = parser(words.values[i], 0, budget);
      const Difference membership = compare_membership(proved[i].accept, got.accept);
      return membership ? membership : compare_rejections(subject.grammar, proved[i], got);
    });
  };
  compare("words", "optimized", optimized_grammar_engine().parser);
  compare("words by chart", "optimized", optimized_grammar_engine().chart_parser);
  compare("words", "reference", reference_grammar_engine().parser);
}

// A tree proves a word of any length to be a sentence, and two prove it ambiguous.
void hand_over_trees(const GrammarCase& subject, Prover& prover, Comparisons& comparisons) {
  const Grammar& grammar = subject.grammar;
  const auto parser = within(steps_per_answer, [&](Budget& budget) {
    return optimized_grammar_engine().parser(grammar, budget);
  });
  if (!parser) return comparisons.leave_out("trees", "optimized", "out of budget");
  std::vector<TreeClaim> claims;
  std::vector<std::size_t> places;
  const auto is_huge = [](const Tree& tree) { return tree.rules.size() > max_claimed_nodes; };
  for (std::size_t place = 0; place < subject.inputs.size(); ++place) {
    const Word& word = subject.inputs[place];
    auto result = within(steps_per_answer, [&](Budget& left) { return (*parser)(word, 2, left); });
    if (!result || std::ranges::any_of(result->trees, is_huge)) {
      comparisons.leave_out("trees", "optimized", "out of budget");
    } else if (result->accept) {
      claims.push_back({word, std::move(result->trees)});
      places.push_back(place);
    }
  }
  const std::vector<bool> valid = prover.are_trees(claims);
  for (std::size_t i = 0; i < claims.size(); ++i) {
    const auto differs = [&](Budget&) -> Difference {
      if (valid[i]) return std::nullopt;
      std::string shown = counted(claims[i].trees.size(), "tree");
      for (const Tree& tree : claims[i].trees)
        shown += '\n' + clipped(show_tree(grammar, tree), 300);
      return Mismatch{"distinct parse trees of the word", shown};
    };
    comparisons.make(claims[i].trees.size() > 1 ? "ambiguities" : "trees", "optimized", differs,
                     places[i]);
  }
}

void hand_over_tables(const Grammar& grammar, Prover& prover, Comparisons& comparisons) {
  for (const LrMethod method : {LrMethod::slr, LrMethod::lalr, LrMethod::lr}) {
    comparisons.make("LR tables", "optimized", [&](Budget& budget) -> Difference {
      const LrTable table = optimized_grammar_engine().lr_table(grammar, method, 1, budget);
      for (const LrState& state : table.states) budget.spend(400 * state.actions.size());
      const auto fault = prover.table_fault(table_to_json(grammar, table));
      if (!fault) return std::nullopt;
      return Mismatch{"a table that returns only parse trees",
                      fmt::format("the {} table, whose {}", show_class(method, 1), *fault)};
    });
  }
}

// The table loses no tree, and it is deterministic exactly if the engine counts no conflict.
void hand_over_whole_table(const Grammar& grammar, LrMethod method, Prover& prover,
                           Comparisons& comparisons) {
  for (const auto& named : both_engines(optimized_grammar_engine(), reference_grammar_engine())) {
    comparisons.make("complete LR tables", named.first, [&](Budget& budget) -> Difference {
      const LrTable table = named.second->lr_table(grammar, method, 1, budget);
      for (const LrState& state : table.states) budget.spend(400 * state.actions.size());
      const Completeness proved = completeness_of(prover, grammar, table_to_json(grammar, table));
      const std::string title = "the " + show_class(method, 1) + " table";
      if (!proved.gap.empty()) {
        return Mismatch{"a table that finds every parse tree", title + ", whose " + proved.gap};
      }
      if (proved.is_deterministic != table.summary.has_conflicts()) return std::nullopt;
      const auto has = [&](bool none) {
        return title + (none ? " has no" : " has a") + " conflict";
      };
      return Mismatch{has(proved.is_deterministic), has(!proved.is_deterministic)};
    });
  }
}

void judge_grammar_by_proofs(const Case& any, Prover& prover, Comparisons& comparisons) {
  const auto& subject = as<GrammarCase>(any);
  if (!subject.grammar.precedence.empty()) {
    return comparisons.skip("the proofs know no precedence");
  }
  for (std::size_t k = 1; k <= longest_lookahead(subject.grammar); ++k) {
    compare_sets(subject.grammar, k, prover, comparisons);
  }
  compare_sentences(subject, prover, comparisons);
  hand_over_trees(subject, prover, comparisons);
  hand_over_tables(subject.grammar, prover, comparisons);
  for (const LrMethod method : {LrMethod::slr, LrMethod::lalr, LrMethod::lr}) {
    hand_over_whole_table(subject.grammar, method, prover, comparisons);
  }
}

}  // namespace

Proofs parser_proofs() {
  return {judge_grammar_by_proofs,
          confirm_about_grammar,
          {"sets/symbols", "sets/first", "sets/follow", "parse/chart", "parse/table",
           "parse/default", "parse/cyk"}};
}

}  // namespace parsecheck
