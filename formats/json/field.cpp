#include "formats/json/field.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "formats/text/text.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {
namespace {

// A message names no more of a long path than this.
constexpr std::size_t max_path_bytes = 120;

struct PathStep {
  const Json* parent;
  Json::const_iterator member;
};

// A depth-first search for the address of `target`.
std::vector<PathStep> path_to(const Json& document, const Json* target) {
  if (&document == target || document.is_primitive()) return {};
  std::vector<PathStep> path{{&document, document.begin()}};
  while (!path.empty()) {
    auto& [parent, member] = path.back();
    if (member == parent->end()) {
      path.pop_back();
      if (!path.empty()) ++path.back().member;
    } else if (&*member == target) {
      break;
    } else if (member->is_structured()) {
      path.push_back({&*member, member->begin()});
    } else {
      ++member;
    }
  }
  return path;
}

InputError wrong_type(const JsonField& field, std::string_view expected) {
  const Json& value = field.value();
  const std::string found = value.is_array()    ? "a list"
                            : value.is_object() ? "an object"
                            : value.is_string() ? "a string"
                                                : to_line(value);
  return field.error(fmt::format("expected {}, found {}", expected, found));
}

}  // namespace

JsonField::JsonField(const Json& document, const Source& source)
    : value_(&document), document_(&document), source_(&source) {}

JsonField JsonField::operator[](std::string_view key) const {
  if (const auto member = find(key)) return *member;
  throw error(fmt::format("the key \"{}\" is missing", key));
}

std::optional<JsonField> JsonField::find(std::string_view key) const {
  if (!value_->is_object()) throw wrong_type(*this, "an object");
  const auto found = value_->find(key);
  if (found == value_->end() || found->is_null()) return std::nullopt;
  JsonField member = *this;
  member.value_ = &*found;
  return member;
}

std::vector<JsonField> JsonField::items() const {
  if (!value_->is_array()) throw wrong_type(*this, "a list");
  std::vector<JsonField> fields(value_->size(), *this);
  for (std::size_t index = 0; index < fields.size(); ++index)
    fields[index].value_ = &(*value_)[index];
  return fields;
}

std::vector<std::string> JsonField::keys() const {
  if (!value_->is_object()) throw wrong_type(*this, "an object");
  std::vector<std::string> names;
  for (auto member = value_->begin(); member != value_->end(); ++member)
    names.push_back(member.key());
  return names;
}

const std::string& JsonField::text() const {
  if (!value_->is_string()) throw wrong_type(*this, "a string");
  return value_->get_ref<const std::string&>();
}

bool JsonField::boolean() const {
  if (!value_->is_boolean()) throw wrong_type(*this, "true or false");
  return value_->get<bool>();
}

std::uint64_t JsonField::number() const {
  const bool fits = value_->is_number_unsigned() ||
                    (value_->is_number_integer() && value_->get<std::int64_t>() >= 0);
  if (!fits) throw wrong_type(*this, "a whole number that is not negative");
  return value_->get<std::uint64_t>();
}

InputError JsonField::error(std::string_view cause) const {
  std::string place;
  std::vector<std::size_t> positions;
  for (const auto& [parent, member] : path_to(*document_, value_)) {
    positions.push_back(0);
    for (auto earlier = parent->begin(); earlier != member; ++earlier) ++positions.back();
    if (parent->is_array()) {
      place += fmt::format("[{}]", positions.back());
    } else {
      place += (place.empty() ? "" : ".") + member.key();
    }
  }
  place = clipped(place, max_path_bytes);
  if (!place.empty()) place += ": ";
  return source_->error_at(json_offset(*source_, positions), place.append(cause));
}

Json bytes_to_json(std::string_view bytes) {
  if (std::ranges::all_of(bytes, [](unsigned char byte) { return byte < 0x80; })) return bytes;
  std::string text;
  for (const unsigned char byte : bytes) append_utf8(text, byte);
  return text;
}

std::string bytes_from_json(const JsonField& field) {
  std::string bytes;
  for (std::string_view text = field.text(); !text.empty();) {
    const char32_t code = take_code_point(text);
    if (code > 0xFF) throw field.error("a text is bytes, written as U+0000 to U+00FF");
    bytes += static_cast<char>(code);
  }
  return bytes;
}

}  // namespace parsecheck
