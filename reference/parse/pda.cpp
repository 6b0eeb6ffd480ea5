// Runs a nondeterministic pushdown automaton (PDA) by trying every move. The search is breadth
// first, so the first accepting run that it finds is a shortest one.

#include "reference/parse/pda.hpp"

#include <algorithm>
#include <map>

namespace parsecheck::reference {
namespace {

bool ends_with(const PdaStack& stack, const PdaStack& suffix) {
  return suffix.size() <= stack.size() &&
         std::equal(suffix.rbegin(), suffix.rend(), stack.rbegin());
}

// The relation ⊢.
std::optional<PdaConfiguration> step(const PdaConfiguration& from, const PdaTransition& transition,
                                     const Word& word) {
  if (!ends_with(from.stack, transition.pop)) return std::nullopt;
  PdaConfiguration to = from;
  if (transition.letter) {
    if (from.position == word.size() || word[from.position] != transition.letter) {
      return std::nullopt;
    }
    ++to.position;
  }
  to.stack.resize(to.stack.size() - transition.pop.size());
  to.stack.insert(to.stack.end(), transition.push.begin(), transition.push.end());
  return to;
}

std::vector<std::pair<PdaMove, PdaConfiguration>> successors(const Pda& pda, const Word& word,
                                                             const PdaConfiguration& from,
                                                             Budget& budget) {
  std::vector<std::pair<PdaMove, PdaConfiguration>> all;
  budget.spend(pda.transitions.size());
  for (PdaMove move = 0; move < pda.transitions.size(); ++move) {
    if (auto to = step(from, pda.transitions[move], word)) {
      budget.spend(20 + to->stack.size());
      all.emplace_back(move, std::move(*to));
    }
  }
  return all;
}

PdaConfiguration initial(const Pda& pda) { return {.stack = {pda.start}}; }

bool accepts(const Pda& pda, const Word& word, const PdaConfiguration& at) {
  return at.position == word.size() && at.stack.size() == 1 && pda.finals.contains(at.stack[0]);
}

// How each configuration was first reached.
using Origins = std::map<PdaConfiguration, std::pair<PdaMove, PdaConfiguration>>;

PdaRun run_to(const Pda& pda, const Origins& origins, const PdaConfiguration& last) {
  PdaRun run{.configurations = {last}};
  while (run.configurations.back() != initial(pda)) {
    const auto& [move, from] = origins.at(run.configurations.back());
    run.moves.push_back(move);
    run.configurations.push_back(from);
  }
  std::ranges::reverse(run.moves);
  std::ranges::reverse(run.configurations);
  return run;
}

}  // namespace

PdaSearch breadth_first_run(const Pda& pda, const Word& word, PdaLimits limits, Budget& budget) {
  Origins origins = {{initial(pda), {}}};
  std::vector<PdaConfiguration> level = {initial(pda)};
  for (std::size_t depth = 0; !level.empty(); ++depth) {
    for (const PdaConfiguration& at : level) {
      if (accepts(pda, word, at)) return {.run = run_to(pda, origins, at)};
    }
    if (origins.size() > limits.max_configurations) return {.decided = false, .depth = depth};
    std::vector<PdaConfiguration> next;
    for (const PdaConfiguration& from : level) {
      for (auto& [move, to] : successors(pda, word, from, budget)) {
        if (to.stack.size() > limits.stack_bound) continue;
        if (origins.try_emplace(to, move, from).second) next.push_back(std::move(to));
      }
    }
    level = std::move(next);
  }
  return {};
}

std::vector<std::vector<PdaMove>> accepting_runs(const Pda& pda, const Word& word,
                                                 std::size_t max_moves, Budget& budget) {
  std::vector<std::vector<PdaMove>> accepting;
  std::vector<std::pair<std::vector<PdaMove>, PdaConfiguration>> open = {{{}, initial(pda)}};
  while (!open.empty()) {
    const auto [moves, at] = std::move(open.back());
    open.pop_back();
    if (accepts(pda, word, at)) accepting.push_back(moves);
    if (moves.size() == max_moves) continue;
    for (auto& [move, to] : successors(pda, word, at, budget)) {
      budget.spend(moves.size());
      open.emplace_back(moves, std::move(to)).first.push_back(move);
    }
  }
  return accepting;
}

bool is_accepting_run(const Pda& pda, const Word& word, const PdaRun& run) {
  if (run.configurations.size() != run.moves.size() + 1) return false;
  for (std::size_t i = 0; i < run.moves.size(); ++i) {
    if (run.moves[i] >= pda.transitions.size()) return false;
    if (run.configurations[i].position > word.size()) return false;
    const auto next = step(run.configurations[i], pda.transitions[run.moves[i]], word);
    if (next != run.configurations[i + 1]) return false;
  }
  return run.configurations.front() == initial(pda) &&
         accepts(pda, word, run.configurations.back());
}

bool compete(const PdaTransition& one, const PdaTransition& other) {
  const bool on_one_stack = ends_with(one.pop, other.pop) || ends_with(other.pop, one.pop);
  const bool on_one_input = !one.letter || !other.letter || one.letter == other.letter;
  return on_one_stack && on_one_input;
}

std::optional<PdaConflict> find_conflict(const Pda& pda, Budget& budget) {
  for (PdaMove other = 0; other < pda.transitions.size(); ++other) {
    for (PdaMove one = 0; one < other; ++one) {
      budget.spend(1 + pda.transitions[one].pop.size());
      if (compete(pda.transitions[one], pda.transitions[other])) return PdaConflict{one, other};
    }
  }
  return std::nullopt;
}

}  // namespace parsecheck::reference
