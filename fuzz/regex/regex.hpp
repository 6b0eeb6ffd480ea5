#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "fuzz/expression/expression.hpp"
#include "fuzz/random.hpp"
#include "fuzz/rotation.hpp"
#include "fuzz/shrink_step.hpp"
#include "model/regex.hpp"
#include "oracle/regex/claims.hpp"

// Makes and shrinks patterns, and the texts with which they are tested.
namespace parsecheck {

// Patterns have letters, ε, `.`, sequences, choices and any repeat, and the anchors if wanted. The
// enumerator lists the repeats * + ? {0} {2} {1,2}.
const AllowedNodes& allowed_in_patterns(bool anchors = true);

Regex letter(char byte);
Regex literal(std::string_view word);
Regex any_of(ByteSet bytes);

// The bytes of the set, in ascending order.
std::string members_of(const ByteSet& bytes);

// For each byte set of the regex, a few bytes that are in it and one that is not.
std::string alphabet_of(const Regex& regex);

// The text of a random walk through the regex. It may not match, because the walk ignores anchors
// and sometimes miscounts a repeat on purpose.
std::string sample_of(const Regex& regex, Random& random, std::uint32_t most_turns = 3);

std::string random_word(std::string_view letters, std::size_t length, Random& random);
std::string near_miss(std::string text, const std::string& alphabet, Random& random);

// Up to `count` distinct texts, shortest first. A quarter are the shortest texts over the alphabet.
// The others come from `make`, some of them with one byte changed.
std::vector<std::string> gathered_texts(const std::string& alphabet, Random& random,
                                        std::size_t count, std::size_t max_length,
                                        const std::function<std::string()>& make);

// The same, from samples of the regex with noise around them.
std::vector<std::string> test_texts(const Regex& regex, Random& random, std::size_t count,
                                    std::size_t max_length);

// The letters of one pattern, and how often each sort of node occurs in it. These are drawn anew
// for each pattern, so that some patterns are full of a feature and others are free of it.
struct RegexStyle {
  std::string letters = "ab";
  std::uint32_t anchor_percent = 0;
  std::uint32_t empty_percent = 0;
  std::uint32_t set_percent = 0;
  std::uint32_t counted_percent = 0;

  static RegexStyle drawn(Random& random, bool anchors);
};

// The pattern has about `size` nodes.
Regex random_regex(const RegexStyle& style, std::uint32_t size, Random& random);
Regex mutated(Regex regex, const RegexStyle& style, Random& random);

RegexCase random_regex_case(Random& random, std::uint32_t scale);
RegexCase mutated_regex_case(const RegexCase& subject, Random& random);
// The host with a subexpression of the donor, or the host itself if that would be too large.
RegexCase crossed_case(const RegexCase& host, const RegexCase& donor, Random& random);

// Adds inputs and a second pattern, whose language is often the same or nearly the same.
RegexCase with_campaign_inputs(Regex pattern, Random& random);

// Every pattern, up to renaming of letters, by its number of nodes.
class RegexEnumerator : public ExpressionEnumerator {
 public:
  RegexEnumerator() : ExpressionEnumerator(allowed_in_patterns(), 1) {}

  Regex pattern() const { return std::move(expressions()[0]); }
  Case current() const override {
    Random random(rank());
    return with_campaign_inputs(pattern(), random);
  }
};

// The ways of making a case for a regex engine. They depend only on what the tool claims, and not
// on any known defect.
std::vector<Strategy> strategies_for(const RegexClaims& claims, std::uint64_t seed);

std::vector<ShrinkStep> shrink_steps(const RegexCase&);
std::vector<Case> rewrites_of(const RegexCase& subject);
std::vector<std::size_t> complexity(RegexCase subject);
RegexCase with_fresh_inputs(RegexCase candidate, const RegexCase& parent);

std::vector<Regex*> pattern_nodes(RegexCase& subject);

}  // namespace parsecheck
