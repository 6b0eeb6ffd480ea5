#pragma once

#include "formats/attribute/file.hpp"
#include "queries/settings.hpp"

namespace parsecheck::queries {

// The values are computed on a finished tree, or during an LR or LL parse.
enum class EvaluationMethod : std::uint8_t { tree, lr, ll };

struct AttributeQuery {
  std::optional<Word> word;  // without one, the grammar is only classified
  EvaluationMethod method = EvaluationMethod::tree;
  bool shows_tree = false;
  bool as_dot = false;
};

Exit print_attributes(const AttributeGrammar& grammar, const AttributeQuery& query,
                      const Settings& settings);

}  // namespace parsecheck::queries
