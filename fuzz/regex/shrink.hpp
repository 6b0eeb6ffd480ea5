#pragma once

#include "fuzz/shrink_step.hpp"

// As in fuzz/parser/shrink.hpp, for regexes and scanners.
namespace parsecheck {

std::vector<ShrinkStep> shrink_steps(const RegexCase&);
std::vector<ShrinkStep> shrink_steps(const ScannerCase&);

std::vector<std::size_t> complexity(RegexCase subject);
std::vector<std::size_t> complexity(ScannerCase subject);

RegexCase with_fresh_inputs(RegexCase candidate, const RegexCase& parent);
ScannerCase with_fresh_inputs(ScannerCase candidate, const ScannerCase& parent);

}  // namespace parsecheck
