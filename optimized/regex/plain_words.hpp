#pragma once

#include <string>
#include <vector>

#include "model/budget.hpp"
#include "model/regex.hpp"

namespace parsecheck::optimized {

// Up to `count` words of the regex as a person would write them: short, with letters before digits
// before marks, and other bytes only where nothing else will do. They use at most `width` bytes of
// each set. Anchors count as ε.
std::vector<std::string> plain_words(const Regex& regex, std::size_t count, std::size_t width,
                                     Budget& budget);

}  // namespace parsecheck::optimized
