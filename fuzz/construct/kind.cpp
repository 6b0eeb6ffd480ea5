#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "fuzz/construct/case.hpp"

namespace parsecheck {
namespace {

Case read_construct(const JsonField& field) {
  ConstructCase typed{field["construct"].text()};
  for (const JsonField& each : field["sentences"].items()) typed.inputs.push_back(each.text());
  typed.place = {field["path"].text(), field["line"].number(), field["column"].number()};
  return typed;
}

Json write_construct(const Case& subject) {
  const auto& [construct, sentences, place] = as<ConstructCase>(subject);
  return {{"construct", construct},
          {"sentences", sentences},
          {"path", place.path},
          {"line", place.line},
          {"column", place.column}};
}

std::vector<Field> show_construct(const Case& subject) {
  const auto& [construct, sentences, place] = as<ConstructCase>(subject);
  std::vector<Field> fields{{"at", fmt::format("{}:{}:{}", place.path, place.line, place.column)},
                            {"construct", construct}};
  for (const std::string& sentence : sentences | std::views::take(shown_lines)) {
    fields.push_back({fields.size() == 2 ? "sentence" : "also", sentence});
  }
  return fields;
}

}  // namespace

CaseKind construct_kind() {
  CaseKind kind{.name = "construct", .type = typeid(ConstructCase), .keys = {"construct"}};
  kind.read = read_construct;
  kind.write = kind.identity = write_construct;
  kind.show = show_construct;
  kind.place = [](const Case& subject) { return as<ConstructCase>(subject).place; };
  kind.describe = [](const Case&) { return Description{.is_small = true}; };
  kind.complexity = [](const Case& subject) { return std::vector{subject.input_count()}; };
  // Lines move with every edit of the file, so they are no part of a finding's id.
  kind.cause = [](const Case& subject, Defect) -> Traits {
    return {{"construct", text_digest(as<ConstructCase>(subject).construct)}};
  };
  return kind;
}

}  // namespace parsecheck
