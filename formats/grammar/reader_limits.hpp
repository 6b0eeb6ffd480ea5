#pragma once

#include <fmt/core.h>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "formats/text/source.hpp"
#include "formats/text/text.hpp"
#include "model/budget.hpp"

// The limits and messages that the readers of grammars and lexers share. docs/limits.md lists the
// limits.
namespace parsecheck {

inline constexpr std::size_t max_grammar_tokens = 2'000'000;  // in a file
inline constexpr std::size_t max_name_bytes = 1'000;
inline constexpr std::size_t max_start_conditions = 1'000;  // or ANTLR's modes
inline constexpr std::size_t max_name_warnings = 20;
// The budget for expanding a file into plain rules, which may be far larger than its text.
inline constexpr std::uint64_t max_reading_steps = 100'000'000;

// `what` is a singular noun.
inline void check_limit(const Source& source, std::size_t at, std::size_t count, std::size_t limit,
                        std::string_view what) {
  if (count > limit) throw source.error_at(at, "more than the limit of " + counted(limit, what));
}

inline void check_name_length(const Source& source, std::size_t at, std::string_view name) {
  if (name.size() <= max_name_bytes) return;
  throw source.error_at(at,
                        "this name is longer than the limit of " + counted(max_name_bytes, "byte"));
}

// The value of `read(budget)`. A file that takes too long to read is bad input, not undecided.
template <class Read>
auto read_within_limit(const Source& source, const Read& read) {
  if (auto file = within(max_reading_steps, read)) return std::move(*file);
  throw InputError(source.name + ": too large: writing its rules out passes the limit of " +
                   counted(max_reading_steps, "step"));
}

// An entry of GrammarFile::unmodelled: "%dprec (line 12 and 3 more)".
inline std::string unmodelled_at(std::string_view what, std::size_t first_line, std::size_t count) {
  return fmt::format("{} (line {}{})", what, first_line,
                     count > 1 ? fmt::format(" and {} more", count - 1) : "");
}

inline InputError unknown_start(const Source& source, std::string_view name) {
  return InputError(fmt::format("{}: the start symbol {} is not a nonterminal of this grammar",
                                source.name, name));
}

}  // namespace parsecheck
