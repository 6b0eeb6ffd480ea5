#pragma once

#include <optional>
#include <string>

#include "queries/settings.hpp"

namespace parsecheck::queries {

struct NextQuery {
  std::string grammar_path;
  std::optional<std::string> start;
  std::string vocabulary_path;
  std::string prefix;
  bool lists_tokens = false;  // with their texts, in place of JSON
};

// Prints which tokens may follow the prefix.
Exit print_next_tokens(const NextQuery& query, const Settings& settings);

}  // namespace parsecheck::queries
