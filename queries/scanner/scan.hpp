#pragma once

#include <functional>
#include <string>
#include <vector>

#include "queries/settings.hpp"

namespace parsecheck::queries {

// Picks one of the file's start conditions, given their names.
using ConditionChooser = std::function<std::size_t(const std::vector<std::string>&)>;

// Prints the minimal DFA of one start condition for Graphviz.
Exit draw_scanner(const std::string& flex_path, const ConditionChooser& choose_condition,
                  const Settings& settings);
Exit print_tokens(const std::string& flex_path, const std::string& input_path, bool count_only,
                  const Settings& settings);

}  // namespace parsecheck::queries
