#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "formats/text/source.hpp"
#include "model/regex.hpp"

// Reads just enough of the C code in a flex file to tell what an action does to the scan.

namespace parsecheck {

// The first line end from `start` on that is outside braces and comments.
std::size_t end_of_action(const Source& source, std::size_t start);

// A use of BEGIN, REJECT, yyless or the like, which changes what is scanned.
struct ScannerCall {
  std::size_t at = 0;
  std::string_view name{};
  std::string_view target{};  // of a BEGIN or yy_push_state, if it is one word
  bool certain = false;       // every way through the code passes it
};

std::vector<ScannerCall> scanner_calls(std::string_view text, Span code);

// Words, literals, single marks, and the line ends that no backslash hides.
using CodeTokens = std::vector<std::string_view>;
CodeTokens code_tokens(std::string_view code);

bool is_code_name(std::string_view token);
bool mentions(const CodeTokens& code, std::string_view token);
// The byte of a literal such as 'a', '\n' or '\012'.
std::optional<char> character_literal(std::string_view token);

struct Return {
  CodeTokens value{};
  bool certain = false;  // every way through the code ends here
};

std::vector<Return> returns_in(const CodeTokens& code);

// BEGIN, REJECT, yyless and the like.
bool changes_scanning(std::string_view name);

}  // namespace parsecheck
