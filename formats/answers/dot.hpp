#pragma once

#include <string>
#include "model/parse_run.hpp"

#include "model/automaton.hpp"

// Automata, trees and forests for Graphviz. One that is too large to draw is an InputError.
namespace parsecheck {

class AsWritten;

inline constexpr std::size_t max_drawn_states = 10'000;
inline constexpr std::size_t max_drawn_edges = 100'000;

void check_drawing_limit(std::size_t count, std::size_t limit, std::string_view what);
// Escapes a text for use in a label between double quotes.
std::string dot_escaped(std::string_view text);

// With `show_rules`, an accepting state also names its label.
std::string to_dot(const Nfa& nfa, bool show_rules = false);
std::string to_dot(const Dfa& dfa, bool show_rules = false);

inline constexpr std::size_t max_drawn_nodes = 100'000;

// Draws the trees side by side in one graph.
std::string to_dot(const AsWritten& written, const std::vector<Tree>& trees);
// A node with several alternatives gets a small dot as its child for each of them.
std::string to_dot(const Grammar& grammar, const SharedForest& forest);

}  // namespace parsecheck
