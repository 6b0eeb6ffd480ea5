#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// Small helpers for messages.
namespace parsecheck {

std::string_view trimmed(std::string_view text);
std::vector<std::string_view> lines_of(std::string_view text);

// At most about `most` bytes, cut between characters and marked with an ellipsis.
std::string clipped(std::string_view text, std::size_t most);

// Spells control characters and invalid UTF-8 as \xHH, so that someone else's text cannot send
// commands to the terminal. Tabs and line ends stay.
std::string printable(std::string_view text);

// "12,345".
std::string grouped(std::uint64_t number);
// "1 tree", "2 trees". The plural is the singular with an s unless it is given.
std::string counted(std::uint64_t number, std::string_view singular, std::string_view plural = {});

// One word for sh, quoted only if it has to be.
std::string shell_quoted(std::string_view text);

// " Did you mean 'x'?" if one of the names is close, and otherwise nothing.
std::string suggestion(std::string_view typed, const std::vector<std::string>& names);

// A label and its text, which may have several lines.
struct Field {
  std::string label;
  std::string text;
};

// A case that is shown to people is cut to this many lines and bytes a line.
inline constexpr std::size_t shown_lines = 14;
inline constexpr std::size_t shown_width = 160;

// The texts line up beside their labels.
std::string show_fields(const std::vector<Field>& fields, std::string_view indent = "  ");

}  // namespace parsecheck
