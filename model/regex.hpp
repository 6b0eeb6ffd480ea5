#pragma once

#include <compare>
#include <cstddef>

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

}  // namespace parsecheck
