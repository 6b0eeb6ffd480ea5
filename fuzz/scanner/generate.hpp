#pragma once

#include "fuzz/regex/generate.hpp"

namespace parsecheck {

// Rules that overlap, since only those put priority and backing up to the test.
Scanner random_scanner(const RegexTemper& temper, std::uint32_t rules, Random& random);

// Gives some rules a trailing context, a line start, conditions or a switch.
void add_contexts(Scanner& scanner, const RegexTemper& temper, Random& random);

ScannerCase random_scanner_case(Random& random, std::uint32_t scale);
ScannerCase mutated_scanner_case(const ScannerCase& subject, Random& random);

}  // namespace parsecheck
