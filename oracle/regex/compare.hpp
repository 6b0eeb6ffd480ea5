#pragma once

#include <string_view>

#include "oracle/difference.hpp"
#include "oracle/regex/engine.hpp"

// In each comparison `expected` is trusted, and `got` need not even be well formed.
namespace parsecheck {

// A shortest text to which the two give different labels.
Difference compare_languages(const Dfa& expected, const Dfa& got, Budget& budget);
Difference compare_languages(const Dfa& expected, const Nfa& got, Budget& budget);

// The language, the number of states, and then the canonical form.
Difference compare_minimal_dfas(const Dfa& expected, const Dfa& got, Budget& budget);

Difference compare_labels(std::string_view text, Label expected, Label got);
Difference compare_searches(const std::optional<Span>& expected, const std::optional<Span>& got);
Difference compare_witnesses(const std::optional<std::string>& expected,
                             const std::optional<std::string>& got);

// The same difference, with the circumstance in which it shows: "CONTEXT: EXPECTED".
Difference in_context(std::string_view context, Difference difference);

// The first difference that `compare(text)` finds, marked with its input.
template <class Compare>
Difference on_each_input(const std::vector<std::string>& inputs, const Compare& compare) {
  for (std::size_t index = 0; index < inputs.size(); ++index) {
    if (Difference difference = compare(inputs[index])) {
      difference->input = index;
      return difference;
    }
  }
  return std::nullopt;
}

}  // namespace parsecheck
