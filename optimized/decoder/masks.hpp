#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/budget.hpp"
#include "model/decoder.hpp"

namespace parsecheck::optimized {

// The mask after each text, or nothing for a text that starts no sentence.
std::vector<std::optional<TokenMask>> masks_after(const ExpressionGrammar& grammar,
                                                  const TokenList& vocabulary,
                                                  const std::vector<std::string>& texts,
                                                  Budget& budget);

}  // namespace parsecheck::optimized
