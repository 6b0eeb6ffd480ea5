#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "model/lr_table.hpp"
#include "model/tree.hpp"

// The results of the search for ambiguities and of the analysis of conflicts. A tree "survives" if
// the LALR(1) table, once precedence is applied, allows every move of the tree's bottom-up parse. A
// sentence is ambiguous if two of its trees survive.
namespace parsecheck {

// A rule to reduce by, or `shift_move`, which at the end of the input accepts.
using LrMove = RuleId;
inline constexpr LrMove shift_move = ~LrMove{0};

// A fork is two moves that one entry of the LALR(1) table offers. The parses of two different trees
// of a sentence first differ at a fork.
struct Fork {
  StateId state = 0;
  std::optional<Symbol> token{};  // none at the end of the input
  std::array<LrMove, 2> moves{};  // ascending, so a shift comes last
  std::vector<Item> continued{};  // the kernel items that a shift goes on with
};

// A sentence, and a tree for each move that a parser may take after `position` tokens.
struct ForkedSentence {
  Word word{};
  std::size_t position = 0;
  std::vector<LrMove> moves{};
  std::vector<Tree> trees{};  // one for each of `moves`
};

struct Ambiguity {
  ForkedSentence sentence{};
  bool shortest = false;  // proved: no ambiguous sentence of the grammar is shorter
};

struct AmbiguityLimits {
  std::optional<std::size_t> max_length{};
  std::uint64_t steps = 0;
  // Whether to keep looking for other causes of ambiguity after the first, until the steps run out.
  bool thorough = false;
  // Examples avoid this token where they can. Claims about lengths ignore the sentences with it.
  std::optional<Symbol> error_token{};
  std::function<bool()> out_of_time = [] { return false; };
  // The tables are built in one go, so a time limit has to be kept by a limit on their steps.
  std::uint64_t table_steps = 400'000'000;
};

// A report with neither an ambiguity nor a proof means that the question is undecided.
struct AmbiguityReport {
  std::vector<Ambiguity> ambiguities{};        // one for each cause, the shortest first
  std::string proof{};                         // why the grammar is unambiguous
  std::optional<std::size_t> checked_up_to{};  // no sentence up to this length is ambiguous
  // The moves of each cause that was neither shown ambiguous nor ruled out.
  std::vector<std::array<LrMove, 2>> open_causes{};
};

enum class ConflictKind : std::uint8_t {
  ambiguity,  // the parses of two trees of one sentence diverge here
  lookahead,  // no ambiguity, but each move has a sentence, and LR(1) has the conflict too
  merging,    // no canonical LR(1) state has it
  dead_end,   // precedence leaves no sentence for one of the moves
  undecided,
};

// A group of forks that a user would fix together. They are of one kind, they reduce by the same
// rules, and their shifts lie in rules of the same nonterminals.
struct ConflictCause {
  ConflictKind kind = ConflictKind::undecided;
  std::vector<Fork> forks{};
  // Examples for the first fork: one sentence that allows both moves, or else a sentence for each
  // move for which one was found.
  std::vector<ForkedSentence> examples{};
};

struct UnreducedRule {
  enum class Reason : std::uint8_t {
    useless,     // it is in no derivation of a sentence
    precedence,  // no state that can be reached after precedence reduces by it
    conflicts,   // it loses each conflict to a shift or an earlier rule, as yacc decides them
  };

  RuleId rule = 0;
  Reason reason = Reason::useless;

  bool operator==(const UnreducedRule&) const = default;
};

struct ConflictReport {
  LrSummary summary{};
  std::vector<ConflictCause> causes{};
  std::vector<UnreducedRule> unreduced{};
};

}  // namespace parsecheck
