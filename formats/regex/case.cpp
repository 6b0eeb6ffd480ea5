#include "formats/regex/case.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "formats/json/field.hpp"
#include "formats/regex/pattern.hpp"

namespace parsecheck {

Regex pattern_from_json(const JsonField& field) {
  try {
    return read_pattern({"pattern", field.text()});
  } catch (const InputError& error) {
    throw field.error(lines_of(error.what())[0]);
  }
}

std::vector<std::string> inputs_from_json(const JsonField& field) {
  std::vector<std::string> inputs;
  if (const auto text = field.find("text")) inputs.push_back(bytes_from_json(*text));
  if (const auto texts = field.find("texts")) {
    for (const JsonField& text : texts->items()) inputs.push_back(bytes_from_json(text));
  }
  return inputs;
}

Json with_inputs(Json json, const std::vector<std::string>& inputs) {
  for (const std::string& text : inputs) {
    (inputs.size() == 1 ? json["text"] : json["texts"].emplace_back()) = bytes_to_json(text);
  }
  return json;
}

std::vector<Field> with_inputs(std::vector<Field> fields, const std::vector<std::string>& inputs) {
  for (std::size_t i = 0; i < std::min(inputs.size(), shown_lines); ++i) {
    std::string shown = show_text(inputs[i]);
    if (shown.size() > shown_width) {
      shown =
          fmt::format("{} ({})", clipped(shown, shown_width), counted(inputs[i].size(), "byte"));
    }
    fields.push_back({"text", shown});
  }
  return fields;
}

RegexCase regex_case_from_json(const JsonField& field) {
  RegexCase subject{pattern_from_json(field["pattern"]), inputs_from_json(field)};
  if (const auto other = field.find("other")) subject.other = pattern_from_json(*other);
  return subject;
}

Json json_of(const RegexCase& subject) {
  Json json = {{"pattern", show_brief_pattern(subject.pattern)}};
  if (subject.other) json["other"] = show_brief_pattern(*subject.other);
  return with_inputs(std::move(json), subject.inputs);
}

std::vector<Field> fields_of(const RegexCase& subject) {
  const auto shown = [](const Regex& regex) {
    return clipped(show_brief_pattern(regex), shown_width);
  };
  std::vector<Field> fields{{"pattern", shown(subject.pattern)}};
  if (subject.other) fields.push_back({"other", shown(*subject.other)});
  return with_inputs(std::move(fields), subject.inputs);
}

}  // namespace parsecheck
