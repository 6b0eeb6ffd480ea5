#pragma once

#include "formats/regex/pattern.hpp"
#include "queries/settings.hpp"

namespace parsecheck::queries {

// `automaton` is a value of --dot, such as "nfa". If it is empty, the minimal DFA is drawn.
Exit draw_pattern(const Regex& regex, const std::string& automaton, const Settings& settings);
// Counts the states of the minimal DFA, compares the pattern with `other`, and matches each text.
Exit examine_pattern(const Regex& regex, const std::optional<Regex>& other,
                     const std::vector<std::string>& texts, const Settings& settings);

}  // namespace parsecheck::queries
