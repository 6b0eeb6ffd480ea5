#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "formats/text/source.hpp"

namespace parsecheck {

using Json = nlohmann::ordered_json;

// Deeper documents are refused: the library copies and prints values recursively.
inline constexpr std::size_t max_json_depth = 10'000;
// Larger objects are refused: the library finds a key by a linear search.
inline constexpr std::size_t max_json_keys = 50'000;
// Documents with more values are refused: they would fill the memory.
inline constexpr std::size_t max_json_values = 20'000'000;

// Allows no-break spaces, and comments at the start of a line. Throws InputError with the line, the
// column and the cause.
Json parse_json(const Source& source);

// Where a value starts in the text. `path` has its index in each array or object on the way to it.
std::size_t json_offset(const Source& source, std::vector<std::size_t> path);

// An empty object. Without room for its members, it would copy them all each time that it grows.
Json object_with_room(std::size_t members);

// On one line. Bytes that are not UTF-8 are replaced.
std::string to_line(const Json& json);
// Indented and with a final newline, for files that people open.
std::string to_document(const Json& json);

}  // namespace parsecheck
