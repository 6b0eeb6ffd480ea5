#pragma once

#include <set>

#include "model/lexicon.hpp"
#include "oracle/scanner/engine.hpp"

namespace parsecheck {

struct UnmatchedRule {
  std::uint32_t rule = 0;
  // A shortest text that it would match alone, and the earlier rule that takes it. Neither, if it
  // matches no token at all.
  std::optional<std::string> text{};
  std::optional<std::uint32_t> taken_by{};
};

// The rules that never produce a token, in any of their start conditions. A rule in `inexact` does
// not match exactly what its pattern says. So it is never reported, and never counts as hiding
// another rule.
std::vector<UnmatchedRule> unmatched_rules(Scanner scanner, const std::set<Label>& inexact,
                                           const ScannerEngine& engine, Budget& budget);

// The rules that have a lazy repeat or an anchor, or that change the mode.
std::set<Label> inexact_rules(const Lexicon& lexicon);

}  // namespace parsecheck
