// Checks the pushdown automata (PDAs) of a grammar, and the search for their runs. An accepting run
// corresponds to exactly one derivation, so runs can be checked against derivations.

#include "oracle/parse/properties.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "formats/answers/grammar_text.hpp"
#include "optimized/parse/parse.hpp"
#include "oracle/parse/compare.hpp"
#include "oracle/parse/horizon.hpp"
#include "reference/parse/parse.hpp"
#include "reference/parse/pda.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t searched_configurations = 40;
constexpr std::size_t largest_tree = 6;
constexpr std::uint64_t listing_steps = 8'000;
constexpr std::size_t removed_conflicts = 12;
// How many tokens of input each check takes; see shortest_inputs.
constexpr std::size_t searched_tokens = 3;
constexpr std::size_t tabulated_tokens = 10;
constexpr std::size_t listed_tokens = 4;

// A PDA of the grammar, with what the theory says about its runs.
struct GrammarPda {
  std::string name;
  Pda pda;
  Side side;
  std::size_t (*stack_bound)(const Grammar&, std::size_t length);

  std::size_t moves_for(std::size_t rules, std::size_t leaves) const {
    return leaves + (side == Side::leftmost ? 2 * rules : rules + 1);
  }

  Derivation derivation_of(const std::vector<PdaMove>& moves) const {
    Derivation rules = reference::rules_of(pda, moves);
    if (side == Side::rightmost) std::ranges::reverse(rules);
    return rules;
  }
};

std::array<GrammarPda, 2> pdas_of(const Grammar& grammar, const PdaEngine& engine, Budget& budget) {
  return {
      {{"shift-reduce", engine.shift_reduce_pda(grammar, budget), Side::rightmost,
        reference::shift_reduce_stack_bound},
       {"item", engine.item_pda(grammar, budget), Side::leftmost, reference::item_stack_bound}}};
}

// A PDA with features that a grammar's own PDAs lack: transitions that push nothing or many states,
// transitions that pop several states while they read, and many final states. A rule A → α a β,
// where a is its first terminal, pops αA, reads a and pushes the nonterminals of β. A rule A → α
// without a terminal replaces A by α.
Pda free_form_pda(const Grammar& grammar) {
  Pda pda{.names = grammar.names, .start = grammar.start};
  for (const Symbol symbol : grammar.nonterminals()) pda.finals.insert(symbol);
  for (const Rule& rule : grammar.rules) {
    PdaTransition& transition = pda.transitions.emplace_back();
    for (const Symbol symbol : rule.rhs) {
      if (!grammar.is_terminal(symbol)) {
        transition.push.push_back(symbol);
      } else if (!transition.letter) {
        transition.letter = symbol;
        transition.pop.swap(transition.push);
      }
    }
    transition.pop.push_back(rule.lhs);
  }
  return pda;
}

Outcome in_pda(const std::string& name, Mismatch found, std::optional<std::size_t> input = {}) {
  found.got += fmt::format(", in the {} PDA", name);
  found.input = input;
  return between_engines(found);
}

// Runs cost at least the cube of a word's length, so a check takes the shortest inputs, until they
// have `max_tokens` together.
std::vector<std::size_t> shortest_inputs(const GrammarCase& sample, std::size_t max_tokens) {
  std::vector<std::size_t> inputs;
  for (std::size_t input = 0; input < sample.inputs.size(); ++input) inputs.push_back(input);
  std::ranges::stable_sort(inputs, {}, [&](std::size_t at) { return sample.inputs[at].size(); });
  std::size_t tokens = 0;
  const auto too_many = std::ranges::find_if(inputs, [&](std::size_t at) {
    return std::exchange(tokens, tokens + sample.inputs[at].size()) >= max_tokens;
  });
  inputs.erase(too_many, inputs.end());
  return inputs;
}

Mismatch no_run(const PdaRun& run) {
  return {.expected = "an accepting run",
          .got = fmt::format("the moves [{}], which are none", fmt::join(run.moves, " "))};
}

Difference compare_runs(const Pda& pda, const Word& word, std::size_t stack_bound,
                        const PdaEngine& engine, Budget& budget) {
  const std::optional<PdaRun> got = engine.accepting_run(pda, word, budget);
  if (got && !reference::is_accepting_run(pda, word, *got)) return no_run(*got);
  const reference::PdaSearch search =
      reference::breadth_first_run(pda, word, {stack_bound, searched_configurations}, budget);
  const auto show = [](const std::optional<PdaRun>& run) {
    return run ? fmt::format("a run of {} moves", run->moves.size()) : "no run";
  };
  if (search.decided) {
    if (show(search.run) == show(got)) return std::nullopt;
    return Mismatch{.expected = show(search.run), .got = show(got)};
  }
  if (!got || got->moves.size() > search.depth) return std::nullopt;
  return Mismatch{.expected = fmt::format("no run of up to {} moves", search.depth),
                  .got = show(got)};
}

// Few of these PDAs are deterministic. To test the answer "no conflict" too, we remove one
// transition of each conflict and ask again.
Difference check_conflicts(Pda pda, const PdaEngine& engine, Budget& budget) {
  auto& transitions = pda.transitions;
  for (std::size_t removed = 0; removed < removed_conflicts; ++removed) {
    const auto show = [&](PdaConflict conflict) {
      return fmt::format("a conflict of the transitions {} and {} after {} removals", conflict.one,
                         conflict.other, removed);
    };
    const std::optional<PdaConflict> got = engine.find_conflict(pda, budget);
    if (!got) {
      const std::optional<PdaConflict> missed = reference::find_conflict(pda, budget);
      if (!missed) break;
      return Mismatch{.expected = show(*missed), .got = "none"};
    }
    if (got->one == got->other || std::max(got->one, got->other) >= transitions.size() ||
        !reference::compete(transitions[got->one], transitions[got->other])) {
      return Mismatch{.expected = "two transitions that compete", .got = show(*got)};
    }
    transitions.erase(transitions.begin() + (removed % 2 == 0 ? got->other : got->one));
  }
  return std::nullopt;
}

Difference check_word(const Grammar& grammar, const GrammarPda& made, const Word& word,
                      bool is_sentence, const PdaEngine& engine, Budget& budget) {
  const std::optional<PdaRun> run = engine.accepting_run(made.pda, word, budget);
  if (auto found = compare_membership(is_sentence, run.has_value())) return found;
  if (!run) return std::nullopt;
  if (!reference::is_accepting_run(made.pda, word, *run)) return no_run(*run);
  const Derivation derivation = made.derivation_of(run->moves);
  const std::optional<Tree> tree = reference::tree_of(grammar, derivation, made.side);
  if (!tree || reference::yield(grammar, *tree) != word) {
    return Mismatch{.expected = "a run that derives " + show_word(grammar, word),
                    .got = fmt::format("the rules [{}]", fmt::join(derivation, " "))};
  }
  const std::size_t bound = made.stack_bound(grammar, word.size());
  for (const PdaConfiguration& at : run->configurations) {
    if (at.stack.size() <= bound) continue;
    return Mismatch{.expected = fmt::format("at most {} states on the stack", bound),
                    .got = fmt::format("{} states", at.stack.size())};
  }
  return std::nullopt;
}

Difference check_trees(const Grammar& grammar, const GrammarPda& made, const Word& word,
                       Budget& budget) {
  const auto list = [&](std::size_t rules, Budget& steps) {
    std::map<Derivation, std::size_t> runs;
    if (rules == 0) return runs;
    const std::size_t max_moves = made.moves_for(rules, word.size());
    for (const auto& moves : reference::accepting_runs(made.pda, word, max_moves, steps)) {
      ++runs[made.derivation_of(moves)];
    }
    return runs;
  };
  const auto [rules, got] = up_to_horizon(largest_tree, listing_steps, list, budget);
  std::map<Derivation, std::size_t> expected;
  for (const auto& [derivation, sentence] :
       optimized::derivations(grammar, made.side, rules, budget)) {
    if (sentence == word) expected[derivation] = 1;
  }
  const std::optional<Derivation> odd = first_different_key(expected, got);
  if (!odd) return std::nullopt;
  return Mismatch{
      .expected = fmt::format("{} runs on {} with the rules [{}]", value_at(expected, *odd),
                              show_word(grammar, word), fmt::join(*odd, " ")),
      .got = fmt::format("{} runs", value_at(got, *odd))};
}

}  // namespace

const PdaEngine& optimized_pda_engine() {
  static constexpr PdaEngine engine{
      .shift_reduce_pda = reference::shift_reduce_pda,
      .item_pda = reference::item_pda,
      .accepting_run = optimized::accepting_run,
      .find_conflict = optimized::find_conflict,
  };
  return engine;
}

Outcome pda_runs_agree(const GrammarCase& sample, const PdaEngine& engine, Budget& budget) {
  const auto pdas = pdas_of(sample.grammar, engine, budget);
  const Pda free_form = free_form_pda(sample.grammar);
  for (const std::size_t input : shortest_inputs(sample, searched_tokens)) {
    const Word& word = sample.inputs[input];
    for (const GrammarPda& made : pdas) {
      const std::size_t bound = made.stack_bound(sample.grammar, word.size());
      if (auto found = compare_runs(made.pda, word, bound, engine, budget)) {
        return in_pda(made.name, *found, input);
      }
    }
  }
  for (std::size_t input = 0; input < sample.inputs.size(); ++input) {
    if (auto found = compare_runs(free_form, sample.inputs[input], SIZE_MAX, engine, budget)) {
      return in_pda("free-form", *found, input);
    }
  }
  return Agree{};
}

Outcome pda_conflicts_agree(const GrammarCase& sample, const PdaEngine& engine, Budget& budget) {
  for (const GrammarPda& made : pdas_of(sample.grammar, engine, budget)) {
    if (auto found = check_conflicts(made.pda, engine, budget)) return in_pda(made.name, *found);
  }
  if (auto found = check_conflicts(free_form_pda(sample.grammar), engine, budget)) {
    return in_pda("free-form", *found);
  }
  return Agree{};
}

Outcome pda_words_agree(const GrammarCase& sample, const PdaEngine& engine, Budget& budget) {
  const auto pdas = pdas_of(sample.grammar, engine, budget);
  const WordParser parser = optimized::chart_parser(sample.grammar, budget);
  for (const std::size_t input : shortest_inputs(sample, tabulated_tokens)) {
    const Word& word = sample.inputs[input];
    const bool is_sentence = parser(word, 0, budget).accept;
    for (const GrammarPda& made : pdas) {
      if (auto found = check_word(sample.grammar, made, word, is_sentence, engine, budget)) {
        return in_pda(made.name, *found, input);
      }
    }
  }
  return Agree{};
}

Outcome pda_trees_agree(const GrammarCase& sample, const PdaEngine& engine, Budget& budget) {
  const auto pdas = pdas_of(sample.grammar, engine, budget);
  for (const std::size_t input : shortest_inputs(sample, listed_tokens)) {
    for (const GrammarPda& made : pdas) {
      if (auto found = check_trees(sample.grammar, made, sample.inputs[input], budget)) {
        return in_pda(made.name, *found, input);
      }
    }
  }
  return Agree{};
}

}  // namespace parsecheck
