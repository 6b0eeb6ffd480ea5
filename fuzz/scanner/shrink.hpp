#pragma once

#include "fuzz/shrink_step.hpp"
#include "model/scanner.hpp"

namespace parsecheck {

std::vector<ShrinkStep> shrink_steps(const ScannerCase&);
std::vector<std::size_t> complexity(ScannerCase subject);
ScannerCase with_fresh_inputs(ScannerCase candidate, const ScannerCase& parent);

std::vector<Regex*> pattern_nodes(ScannerCase& subject);

}  // namespace parsecheck
