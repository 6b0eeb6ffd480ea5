#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

// The notation that all grammar formats share: arrows, ε, comments and escapes.
namespace parsecheck {

// The bytes in the arrow that starts the text, or 0.
std::size_t arrow_length(std::string_view text);
bool has_arrow(std::string_view text);

// ε, and the letters that look like it.
bool is_epsilon(std::string_view word);
// The same, or the word "epsilon".
bool suggests_epsilon(std::string_view word);

// The bytes in the comment that starts the text: # or // up to the line end, /* */, or (* *), which
// nests. 0 if none does, and `unclosed_comment` if it has no end.
inline constexpr std::size_t unclosed_comment = std::string_view::npos;
std::size_t comment_length(std::string_view text);

// The length of the comments at the top of a file. There, every format allows every style of
// comment.
std::size_t title_length(std::string_view text);

// What \a \b \t \n \v \f and \r stand for, by their letter.
std::optional<char> control_named(char letter);

// Reads a C escape, whose backslash is already gone, off the front of a text that is not empty.
// Gives nothing if the escape does not stand for a byte.
std::optional<char> take_c_escape(std::string_view& text);

// The terminal's name, in a form that can be typed: a line end is \n.
std::string typable(std::string_view text);

}  // namespace parsecheck
