#pragma once

#include <compare>
#include <cstddef>
#include <optional>
#include <string>

#include "model/expression.hpp"

namespace parsecheck {

// A regular expression over bytes.
using Regex = Expression;

// The bytes [start, end) of a text.
struct Span {
  std::size_t start = 0;
  std::size_t end = 0;
  auto operator<=>(const Span&) const = default;
};

// `other` is the second operand of the operations on two languages.
struct RegexCase {
  Regex pattern{};
  std::vector<std::string> inputs{};
  std::optional<Regex> other{};

  auto operator<=>(const RegexCase&) const = default;
};

}  // namespace parsecheck
