#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/json/json.hpp"

namespace parsecheck {

// A value in a parsed document, read with its type checked. Every failure is an InputError that
// names the source, the line, the path (case.grammar.rules[2].lhs) and the cause. The document and
// its source must outlive it.
class JsonField {
 public:
  JsonField(const Json& document, const Source& source);

  JsonField operator[](std::string_view key) const;
  // Nothing if the key is missing or null.
  std::optional<JsonField> find(std::string_view key) const;
  std::vector<JsonField> items() const;
  std::vector<std::string> keys() const;

  const std::string& text() const;
  bool boolean() const;
  std::uint64_t number() const;  // whole, and not negative
  const Json& value() const { return *value_; }

  InputError error(std::string_view cause) const;

 private:
  // The path is found only when an error needs it, by searching the document for `value_`.
  const Json* value_;
  const Json* document_;
  const Source* source_;
};

// In JSON, the byte b of a text is the code point U+00b.
Json bytes_to_json(std::string_view bytes);
std::string bytes_from_json(const JsonField& field);

}  // namespace parsecheck
