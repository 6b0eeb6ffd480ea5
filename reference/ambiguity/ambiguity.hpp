#pragma once

#include "model/ambiguity.hpp"

namespace parsecheck::reference {

// Counts the trees of every sentence, by ascending length, and stops at the first that has two.
AmbiguityReport ambiguities(const Grammar& grammar, const AmbiguityLimits& limits);

struct TakenMove {
  std::size_t position = 0;  // how many tokens have been read
  LrMove move = 0;

  bool operator==(const TakenMove&) const = default;
};

// The bottom-up parse of a well-formed tree: its nodes in postorder, and then accepting.
std::vector<TakenMove> moves_of(const Grammar& grammar, const Tree& tree);

// The state in which each move is taken. Nothing if the table does not allow them all.
std::optional<std::vector<StateId>> states_of(const Grammar& grammar, const LrTable& table,
                                              const Word& word,
                                              const std::vector<TakenMove>& moves);

// How many moves two parses share before they first differ.
std::size_t common_moves(const std::vector<TakenMove>& one, const std::vector<TakenMove>& other);

// Finds the first move in which the bottom-up parses of two different trees of the word differ.
ForkedSentence parting(const Grammar& grammar, const Word& word, const Tree& one,
                       const Tree& other);

}  // namespace parsecheck::reference
