#pragma once

#include "optimized/ambiguity/stacks.hpp"

namespace parsecheck::optimized {

// Two parsers that read the same tokens. Only the top of each stack is known. Both tops rest on the
// same state, and the unknown part below that state is common to both.
struct ParserPair {
  struct Parser {
    StackId stack = 0;
    // A pending move: a shift waits for the other parser, a reduction for more of the stack.
    std::optional<LrMove> chosen{};

    bool operator==(const Parser&) const = default;
  };

  std::array<Parser, 2> parsers{};
  LookaheadSet lookaheads = ResolvedTable::any_lookahead;  // what the next token may still be
  bool parted = true;                                      // they have taken different moves
  bool detached = false;  // a stack was cut, so the two no longer stand on the same state

  bool in_step() const { return parsers[0] == parsers[1]; }
  bool operator==(const ParserPair&) const = default;
};

// What leads from one pair to the next.
struct PairStep {
  enum class Kind : std::uint8_t { choose, read, uncover };

  Kind kind = Kind::choose;
  std::array<std::optional<LrMove>, 2> moves{};  // the chosen ones
  std::uint32_t value = 0;  // the terminal that is read, or the state found under the stacks
};

// Makes the successors of pairs. Only one parser chooses at a time, or both if they are in step.
class PairMoves {
 public:
  using Successor = std::pair<PairStep, ParserPair>;

  PairMoves(ResolvedTable& table, const Distances& distances, Budget& budget)
      : stacks(table, distances, budget), table_(table), distances_(distances) {}

  StackTops stacks;

  ParserPair at_start() {
    const ParserPair::Parser parser{stacks.push(StackTops::empty, 0)};
    return {.parsers = {parser, parser}, .parted = false};
  }

  // Nothing if the table does not allow both moves.
  std::optional<Successor> at_fork(const Fork& fork) {
    const WordId lookahead = lookahead_of(fork.token);
    for (const LrMove move : fork.moves) {
      if (!table_.allows(fork.state, move, lookahead)) return std::nullopt;
    }
    if (!distances_.is_reachable(fork.state)) return std::nullopt;
    const ParserPair::Parser parser{stacks.push(StackTops::empty, fork.state)};
    return choose({.parsers = {parser, parser}}, {fork.moves[0], fork.moves[1]},
                  table_.number(BitSet::of(lookahead)));
  }

  bool accepts(const ParserPair& pair) const {
    return pair.parted && pair.parsers[0].chosen == shift_move &&
           pair.parsers[1].chosen == shift_move &&
           table_.members(pair.lookaheads).contains(empty_word);
  }

  // Valid until the next call.
  const std::vector<Successor>& successors(const ParserPair& pair) {
    successors_.clear();
    const auto& [first, second] = pair.parsers;
    // Choices go first: they may show that the pair is stuck before the stack has to be guessed.
    if (!first.chosen || !second.chosen) {
      add_choices(pair, first.chosen ? 1 : 0);
    } else if (first.chosen != shift_move || second.chosen != shift_move) {
      add_uncoverings(pair, first.chosen == shift_move ? 1 : 0);
    } else {
      add_shifts(pair);
    }
    return successors_;
  }

 private:
  Successor choose(ParserPair pair, std::array<std::optional<LrMove>, 2> moves, LookaheadSet on) {
    for (const std::size_t i : {0, 1}) {
      if (moves[i]) pair.parsers[i].chosen = moves[i];
    }
    pair.lookaheads = on;
    pair.parted = pair.parted || moves[0] != moves[1];
    reduce_where_possible(pair);
    return {{.moves = moves}, pair};
  }

  void reduce_where_possible(ParserPair& pair) {
    for (auto& [stack, chosen] : pair.parsers) {
      if (!chosen || chosen == shift_move) continue;
      if (stacks[stack].height <= table_.rules().length(*chosen)) continue;
      stack = stacks.reduce(stack, *chosen);
      chosen.reset();
    }
  }

  void add_choices(const ParserPair& pair, std::size_t chooser) {
    const auto choices = table_.choices(stacks[pair.parsers[chooser].stack].state);
    for (auto choice = choices.begin(); choice != choices.end(); ++choice) {
      const LookaheadSet on = table_.intersection(pair.lookaheads, choice->on);
      if (on == ResolvedTable::no_lookahead) continue;
      std::array<std::optional<LrMove>, 2> moves;
      moves[chooser] = choice->move;
      if (pair.in_step()) moves[1 - chooser] = choice->move;
      successors_.push_back(choose(pair, moves, on));
      for (auto other = choice + 1; !pair.parted && other != choices.end(); ++other) {
        const LookaheadSet on_both = table_.intersection(on, other->on);
        if (on_both == ResolvedTable::no_lookahead) continue;
        successors_.push_back(choose(pair, {choice->move, other->move}, on_both));
      }
    }
  }

  void add_uncoverings(const ParserPair& pair, std::size_t needy) {
    for (const StateId state : table_.predecessors(stacks.bottom(pair.parsers[needy].stack))) {
      if (!distances_.is_reachable(state)) continue;
      ParserPair next = pair;
      for (const std::size_t i : {0, 1}) {
        StackId& stack = next.parsers[i].stack;
        if (i == needy || !pair.detached) stack = stacks.with_bottom(state, stack);
      }
      reduce_where_possible(next);
      successors_.push_back({{.kind = PairStep::Kind::uncover, .value = state}, next});
    }
  }

  void add_shifts(const ParserPair& pair) {
    table_.members(pair.lookaheads).for_each([&](WordId lookahead) {
      if (lookahead == empty_word) return;
      const Symbol token = lookahead - 1;
      ParserPair next = pair;
      next.lookaheads = ResolvedTable::any_lookahead;
      for (auto& [stack, chosen] : next.parsers) {
        stack = stacks.push(stack, table_.cores().target(stacks[stack].state, token));
        chosen.reset();
      }
      successors_.push_back({{.kind = PairStep::Kind::read, .value = token}, next});
    });
  }

  ResolvedTable& table_;
  const Distances& distances_;
  std::vector<Successor> successors_;
};

// Numbers pairs in the order of their first appearance.
class PairIndex {
 public:
  Interned intern(const ParserPair& pair, Budget& budget) {
    budget.spend(24);
    const auto& [first, second] = pair.parsers;
    const std::array<std::uint32_t, 5> key{first.stack, first.chosen.value_or(shift_move - 1),
                                           second.stack, second.chosen.value_or(shift_move - 1),
                                           pair.lookaheads};
    const Interned found = index_.intern(hash_of(std::span<const std::uint32_t>(key)),
                                         [&](std::uint32_t id) { return pairs_[id] == pair; });
    if (found.is_new) pairs_.push_back(pair);
    return found;
  }

  const ParserPair& operator[](std::uint32_t id) const { return pairs_[id]; }
  std::size_t size() const { return pairs_.size(); }

 private:
  HashIndex index_;
  std::deque<ParserPair> pairs_;
};

}  // namespace parsecheck::optimized
