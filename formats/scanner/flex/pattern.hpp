#pragma once

#include <cstdint>
#include <map>
#include <string_view>

#include "formats/regex/cursor.hpp"
#include "model/scanner.hpp"

namespace parsecheck {

inline constexpr std::size_t max_flex_bytes = std::size_t{16}
                                              << 20;  // also with its definitions written out

// What the patterns of one flex file share.
struct FlexContext {
  std::map<std::string_view, Span> definitions{};
  bool caseless = false;
  std::uint64_t size = 0;       // of the patterns read so far
  std::size_t written_out = 0;  // the bytes of the definitions that they use
};

// The bytes in the space, tab or no-break space that starts the text, or 0.
std::size_t blank_length(std::string_view text);
// The name of a definition or a start condition that starts the text; empty if none does.
std::string_view flex_name(std::string_view text);
// The name in the {name} that starts the text; empty if none does.
std::string_view definition_use(std::string_view text);

// Reads a rule's pattern, with its ^, / and $, and moves the cursor to the blank after it.
ScannerRule read_flex_pattern(const Source& source, PatternCursor& cursor, FlexContext& context);

}  // namespace parsecheck
