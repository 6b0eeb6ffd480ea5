#include "formats/case/case.hpp"

#include <nlohmann/json.hpp>

#include "formats/attribute/case.hpp"
#include "formats/case/text_case.hpp"
#include "formats/parser/case.hpp"
#include "formats/translate/case.hpp"

namespace parsecheck {

Case case_from_json(const JsonField& field) {
  if (field.find("grammar")) return grammar_case_from_json(field);
  if (field.find("pattern")) return regex_case_from_json(field);
  if (field.find("scanner")) return scanner_case_from_json(field);
  if (field.find("attribute_grammar")) return attribute_case_from_json(field);
  if (field.find("program")) return program_case_from_json(field);
  throw field.error("expected a case, such as one with the key \"grammar\"");
}

Json case_to_json(const Case& subject) {
  return std::visit([](const auto& typed) { return json_of(typed); }, subject);
}

std::vector<Field> case_fields(const Case& subject) {
  return std::visit([](const auto& typed) { return fields_of(typed); }, subject);
}

// FNV-1a.
std::uint64_t digest(const Case& subject, std::string_view salt) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const unsigned char byte : std::string(salt) + to_line(case_to_json(subject))) {
    hash = (hash ^ byte) * 0x100000001b3;
  }
  return hash;
}

}  // namespace parsecheck
