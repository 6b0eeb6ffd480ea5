#pragma once

#include "fuzz/regex/regex.hpp"
#include "fuzz/rotation.hpp"
#include "fuzz/shrink_step.hpp"
#include "model/scanner.hpp"
#include "oracle/scanner/claims.hpp"

// Makes and shrinks scanners, and the texts with which they are tested.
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

// Every scanner of up to three rules, with one start condition and no contexts.
class ScannerEnumerator : public ExpressionEnumerator {
 public:
  ScannerEnumerator() : ExpressionEnumerator(allowed_in_patterns(false), 3) {}

  Scanner scanner() const {
    Scanner result;
    for (Regex& pattern : expressions()) result.rules.push_back({std::move(pattern)});
    return result;
  }
  Case current() const override {
    Random random(rank());
    return ScannerCase{scanner(), test_texts(scanner(), random, 8, 16)};
  }
};

// The ways of making a case for a scanner generator. They depend only on what the tool claims, and
// not on any known defect.
std::vector<Strategy> strategies_for(const ScannerClaims& claims, std::uint64_t seed);

std::vector<ShrinkStep> shrink_steps(const ScannerCase&);
std::vector<Case> rewrites_of(const ScannerCase& subject);
std::vector<std::size_t> complexity(ScannerCase subject);
ScannerCase with_fresh_inputs(ScannerCase candidate, const ScannerCase& parent);

std::vector<Regex*> pattern_nodes(ScannerCase& subject);

}  // namespace parsecheck
