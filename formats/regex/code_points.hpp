#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "formats/text/unicode.hpp"
#include "model/regex.hpp"

// Sets of Unicode characters, and their UTF-8.
namespace parsecheck {

// Closed ranges, in any order. They may overlap.
using CodePoints = std::vector<std::pair<char32_t, char32_t>>;

CodePoints complement(CodePoints set);
// Sorted ranges that do not touch, without the surrogates, which occur in no text.
CodePoints normalized(CodePoints set);

// Adds the other letter case of each range, if both of its ends have one at the same distance.
CodePoints with_other_case(const CodePoints& set);

// What \p{name} matches: a category, a binary property, a script, InBlock, or Property=Value.
std::optional<CodePoints> unicode_property(const std::string& name);

// A pattern for the UTF-8 of any one character of the set.
Regex utf8_regex(CodePoints set);

}  // namespace parsecheck
