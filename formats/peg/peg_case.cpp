#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "formats/expression/text.hpp"
#include "formats/peg/peg.hpp"
#include "formats/text/unicode.hpp"

namespace parsecheck {

std::string show_peg(const ExpressionGrammar& grammar) {
  std::string text = show_rules(grammar, peg_notation);
  text.pop_back();
  return text;
}

std::string peg_utf8(std::u32string_view text) {
  std::string utf8;
  for (const char32_t character : text) append_utf8(utf8, character);
  return utf8;
}

PegCase peg_case_from_json(const JsonField& field) {
  const JsonField rules = field["peg"];
  const Source source{"peg", rules.text()};
  PegCase subject;
  try {
    subject.grammar = read_peg(source);
  } catch (const InputError& error) {
    throw rules.error(lines_of(error.what())[0]);
  }
  if (const auto text = field.find("text")) subject.inputs.push_back(peg_characters(text->text()));
  if (const auto texts = field.find("texts")) {
    for (const JsonField& text : texts->items()) {
      subject.inputs.push_back(peg_characters(text.text()));
    }
  }
  return subject;
}

Json json_of(const PegCase& subject) {
  Json json = {{"peg", show_peg(subject.grammar)}};
  for (const std::u32string& text : subject.inputs) {
    (subject.inputs.size() == 1 ? json["text"] : json["texts"].emplace_back()) = peg_utf8(text);
  }
  return json;
}

std::vector<Field> fields_of(const PegCase& subject) {
  const std::string rules = show_peg(subject.grammar);
  std::vector<std::string> lines;
  for (const std::string_view line : lines_of(rules)) lines.push_back(clipped(line, shown_width));
  if (const std::size_t count = lines.size(); count > shown_lines) {
    lines.resize(shown_lines);
    lines.back() = fmt::format("… ({})", counted(count, "rule"));
  }
  std::vector<Field> fields{{"grammar", fmt::format("{}", fmt::join(lines, "\n"))}};
  for (std::size_t i = 0; i < std::min(subject.inputs.size(), shown_lines); ++i) {
    const std::u32string& text = subject.inputs[i];
    std::string shown = Json(peg_utf8(text)).dump(-1, ' ', true);
    if (shown.size() > shown_width) {
      shown =
          fmt::format("{} ({})", clipped(shown, shown_width), counted(text.size(), "character"));
    }
    fields.push_back({"text", shown});
  }
  return fields;
}

}  // namespace parsecheck
