#pragma once

#include "fuzz/regex/generate.hpp"
#include "model/scanner.hpp"

namespace parsecheck {

// Many of its rules overlap, because only such rules test priority and backing up.
Scanner random_scanner(const RegexStyle& style, std::uint32_t rules, Random& random);

// Gives some rules a trailing context, a line start, conditions or a switch.
void add_contexts(Scanner& scanner, const RegexStyle& style, Random& random);

ScannerCase random_scanner_case(Random& random, std::uint32_t scale);
ScannerCase mutated_scanner_case(const ScannerCase& subject, Random& random);
// The host with a rule of the donor.
ScannerCase crossed_case(const ScannerCase& host, const ScannerCase& donor, Random& random);

// Up to `count` distinct texts, shortest first. Most are rows of tokens.
std::vector<std::string> test_texts(const Scanner& scanner, Random& random, std::size_t count,
                                    std::size_t max_length);

}  // namespace parsecheck
