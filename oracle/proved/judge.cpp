#include "oracle/proved/judge.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "formats/answers/grammar_text.hpp"
#include "optimized/regex/automata.hpp"
#include "oracle/parse/compare.hpp"
#include "oracle/parser/engine.hpp"
#include "oracle/proved/certificates.hpp"
#include "oracle/proved/prover.hpp"
#include "oracle/regex/compare.hpp"
#include "oracle/scanner/compare.hpp"
#include "oracle/scanner/engine.hpp"
#include "oracle/sets/compare.hpp"

namespace parsecheck {
namespace {

constexpr std::uint64_t steps_per_answer = 2'000'000;
// The proved recognizer is cubic, and the proved search quadratic.
constexpr std::size_t longest_recognized = 80;
constexpr std::size_t longest_searched = 300;
constexpr std::size_t longest_scanned = 10'000;

// The reference is slow on purpose, so it gets only a few of a case's inputs, and less time.
constexpr std::size_t inputs_for_reference = 3;
constexpr std::uint64_t steps_for_reference = 150'000;

bool is_reference(std::string_view engine) { return engine == "reference"; }

// Some of a case's inputs, and where the case has them.
template <class Input>
struct Inputs {
  std::vector<Input> values{};
  std::vector<std::size_t> places{};

  void add(Input value, std::size_t place) {
    values.push_back(std::move(value));
    places.push_back(place);
  }
};

// Counts every comparison, made or not, under its topic and engine.
class Comparisons {
 public:
  explicit Comparisons(Examination& examination) : examination_(examination) {}

  // `differs(budget)` has the proved answer as the expected one.
  template <class Differs>
  void make(std::string_view topic, std::string_view engine, const Differs& differs,
            std::optional<std::size_t> input = {}) {
    std::optional<Difference> difference =
        within(is_reference(engine) ? steps_for_reference : steps_per_answer, differs);
    if (!difference) return leave_out(topic, engine, "out of budget");
    ++examination_.counts[std::string(engine)][std::string(topic)];
    made_any_ = true;
    if (!*difference) return;
    examination_.record(
        Mismatch{.expected = (*difference)->expected,
                 .got = fmt::format("from our {} engine, {}", engine, (*difference)->got),
                 .signature = fmt::format("{} {}", engine, topic)},
        input);
  }

  void leave_out(std::string_view topic, std::string_view engine, std::string_view reason) {
    ++examination_.counts["not compared"][fmt::format("{} {} ({})", engine, topic, reason)];
  }

  // `differs(i, budget)` is about inputs.values[i].
  template <class Input, class Differs>
  void make_each(std::string_view topic, std::string_view engine, const Inputs<Input>& inputs,
                 const Differs& differs) {
    const std::size_t count = inputs.values.size();
    const std::size_t stride = is_reference(engine) ? 1 + (count - 1) / inputs_for_reference : 1;
    std::size_t letters = 0;  // varies the sample from case to case
    for (const Input& input : inputs.values) letters += input.size();
    for (std::size_t i = 0; i < count; ++i) {
      if (i % stride != letters % stride) {
        leave_out(topic, engine, "not sampled");
      } else {
        make(topic, engine, [&](Budget& budget) { return differs(i, budget); }, inputs.places[i]);
      }
    }
  }

  template <class Input>
  Inputs<Input> up_to(std::size_t longest, const std::vector<Input>& all) {
    Inputs<Input> chosen;
    for (std::size_t place = 0; place < all.size(); ++place) {
      if (all[place].size() > longest) {
        ++examination_.counts["not compared"]["inputs (too long to recompute)"];
      } else {
        chosen.add(all[place], place);
      }
    }
    return chosen;
  }

  void finish() {
    if (!made_any_) examination_.record(Skip{"nothing could be compared"});
  }

 private:
  Examination& examination_;
  bool made_any_ = false;
};

template <class Engine>
auto both_engines(const Engine& optimized, const Engine& reference) {
  return std::array{std::pair{"optimized", &optimized}, std::pair{"reference", &reference}};
}

Difference unless_accepted(bool accepted, std::string claim) {
  if (accepted) return std::nullopt;
  return Mismatch{.expected = std::move(claim), .got = "what the proved checker rejects"};
}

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
  const std::vector<bool> proved = prover.are_sentences(words.values);
  const auto compare = [&](const char* topic, const char* engine, auto make_parser) {
    Budget lasting(steps_per_answer);
    WordParser parser;
    comparisons.make_each(topic, engine, words, [&](std::size_t i, Budget& budget) {
      if (!parser) parser = make_parser(subject.grammar, lasting);
      return compare_membership(proved[i], parser(words.values[i], 0, budget).accept);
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

}  // namespace

void judge_by_proofs(const GrammarCase& subject, Adapter& adapter, Examination& examination) {
  if (!subject.grammar.precedence.empty()) {
    return examination.record(Skip{"the proofs know no precedence"});
  }
  Prover prover(adapter);
  Comparisons comparisons(examination);
  for (std::size_t k = 1; k <= longest_lookahead(subject.grammar); ++k) {
    compare_sets(subject.grammar, k, prover, comparisons);
  }
  compare_sentences(subject, prover, comparisons);
  hand_over_trees(subject, prover, comparisons);
  hand_over_tables(subject.grammar, prover, comparisons);
}

void judge_by_proofs(const RegexCase& subject, Adapter& adapter, Examination& examination) {
  Prover prover(adapter);
  Comparisons comparisons(examination);
  const Regex& pattern = subject.pattern;
  const Inputs<std::string> texts = comparisons.up_to(longest_searched, subject.inputs);
  const std::vector<TextMatch> proved = prover.matches(pattern, texts.values);
  const auto label = [](const TextMatch& match) { return match.full ? 0 : rejecting; };
  for (const auto& named : both_engines(optimized_regular_engine(), reference_regular_engine())) {
    TextMatcher matcher;
    comparisons.make_each("matches", named.first, texts, [&](std::size_t i, Budget& budget) {
      if (!matcher) matcher = named.second->matcher(pattern, budget);
      const TextMatch got = matcher(texts.values[i], budget);
      const Difference whole = compare_labels(texts.values[i], label(proved[i]), label(got));
      return whole ? whole : compare_searches(proved[i].search, got.search);
    });
  }
  comparisons.make("minimal DFAs", "optimized", [&](Budget& budget) {
    const Dfa minimal = optimized::minimal_dfa(pattern, budget);
    return unless_accepted(prover.is_minimal(minimal, budget), "a minimal DFA");
  });
  comparisons.make("equivalent DFAs", "optimized", [&](Budget& budget) {
    const Dfa minimal = optimized::minimal_dfa(pattern, budget);
    const Dfa subsets = optimized::determinize(optimized::dot_nfa(pattern, budget), budget);
    return unless_accepted(prover.are_equivalent(minimal, subsets, budget),
                           "one language before and after minimizing");
  });
  comparisons.finish();
}

void judge_by_proofs(const ScannerCase& subject, Adapter& adapter, Examination& examination) {
  Prover prover(adapter);
  Comparisons comparisons(examination);
  const Scanner& scanner = subject.scanner;
  const Inputs<std::string> texts = comparisons.up_to(longest_scanned, subject.inputs);
  const std::vector<ScanResult> proved = prover.scans(scanner, texts.values);
  for (const auto& named : both_engines(optimized_scanner_engine(), reference_scanner_engine())) {
    comparisons.make_each("scans", named.first, texts, [&](std::size_t i, Budget& budget) {
      return compare_scans(proved[i], named.second->scan(scanner, texts.values[i], budget));
    });
  }
  comparisons.make("minimal DFAs", "optimized", [&](Budget& budget) {
    const Dfa minimal = optimized_scanner_engine().dfa(scanner, 0, true, budget);
    return unless_accepted(prover.is_minimal(minimal, budget), "a minimal DFA");
  });
  comparisons.finish();
}

}  // namespace parsecheck
