#pragma once

#include "formats/json/field.hpp"

namespace parsecheck {

// In JSON, the byte b of a text is the code point U+00b.
Json bytes_to_json(std::string_view bytes);
std::string bytes_from_json(const JsonField& field);

}  // namespace parsecheck
