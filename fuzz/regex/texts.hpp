#pragma once

#include <functional>

#include "fuzz/random.hpp"

// Inputs for patterns: matches, near misses, and matches among noise.
namespace parsecheck {

// A few bytes inside every set of the regex, and one outside it.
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

}  // namespace parsecheck
