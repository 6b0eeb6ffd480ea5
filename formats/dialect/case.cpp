#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "formats/dialect/dialect.hpp"
#include "formats/expression/json.hpp"

namespace parsecheck::dialect {
namespace {

Pattern pattern_in(const JsonField& field) {
  const Dialect& dialect = dialect_from_json(field["dialect"]);
  const auto unicode = field.find("unicode");
  const auto letters = field.find("flags");
  const std::uint32_t mode = unicode && unicode->boolean() ? flag::unicode : 0;
  const Source source{"pattern", field["pattern"].text()};
  const std::string flags = letters ? letters->text() : "";
  try {
    return read(source, dialect, mode | flags_named(flags));
  } catch (const InputError& error) {
    throw field["pattern"].error(lines_of(error.what())[0]);
  }
}

// The shared form of a tree, with what only a dialect's nodes have.
Json dialect_tree(const Expression& node) {
  if (node.kind == Kind::modifiers && (node.min | node.max) == 0) {
    return dialect_tree(node.parts[0]);
  }
  Json json = expression_tree({.kind = node.kind,
                               .min = node.min,
                               .max = node.max,
                               .number = node.number,
                               .greed = node.greed,
                               .negated = node.negated,
                               .ranges = node.ranges});
  for (const Expression& part : node.parts) json["parts"].push_back(dialect_tree(part));
  if (node.kind == Kind::modifiers) {
    json["on"] = flag_letters(node.min);
    json["off"] = flag_letters(node.max);
  }
  if (node.text.empty()) return json;
  if (node.kind == Kind::set) {
    json["classes"] = classes_of(node);
  } else {
    json["escape"] = node.text;
  }
  return json;
}

Json span_to_json(const std::optional<Span>& span) {
  return span ? Json::array({span->start, span->end}) : Json();
}

}  // namespace

DialectCase dialect_case_from_json(const JsonField& field) {
  DialectCase subject{pattern_in(field)};
  std::vector<JsonField> texts;
  if (const auto text = field.find("text")) texts.push_back(*text);
  if (const auto many = field.find("texts")) texts = many->items();
  for (const JsonField& text : texts) subject.inputs.push_back({decoded(text.text())});
  const auto from = field.find("from");
  if (!from) return subject;
  const std::vector<JsonField> starts =
      from->value().is_array() ? from->items() : std::vector{*from};
  if (starts.size() != texts.size()) throw from->error("expected one offset for each text");
  for (std::size_t i = 0; i < starts.size(); ++i) {
    Input& input = subject.inputs[i];
    input.from = starts[i].number();
    if (input.from > input.text.size()) throw starts[i].error("the offset is past the text's end");
  }
  return subject;
}

Json json_of(const DialectCase& subject) {
  const auto [pattern, flags] = written(subject.pattern);
  Json json = {{"dialect", subject.pattern.dialect->name}, {"pattern", pattern}, {"flags", flags}};
  if ((subject.pattern.flags & flag::unicode) != 0) json["unicode"] = true;
  const bool is_one = subject.inputs.size() == 1;
  for (const Input& input : subject.inputs) {
    (is_one ? json["text"] : json["texts"].emplace_back()) = encoded(input.text);
  }
  if (std::ranges::none_of(subject.inputs, &Input::from)) return json;
  for (const Input& input : subject.inputs) {
    (is_one ? json["from"] : json["from"].emplace_back()) = input.from;
  }
  return json;
}

std::vector<Field> fields_of(const DialectCase& subject) {
  const auto [pattern, flags] = written(subject.pattern);
  std::string shown;
  for (const char byte : printable(pattern)) shown += byte == '\n' ? "\\n" : std::string{byte};
  std::vector<Field> fields{{"pattern", shown.empty() ? "(empty)" : clipped(shown, shown_width)}};
  if (!flags.empty()) fields.push_back({"flags", flags});
  for (std::size_t i = 0; i < std::min(subject.inputs.size(), shown_lines); ++i) {
    const auto& [text, from] = subject.inputs[i];
    fields.push_back({"text", clipped(show_characters(text), shown_width) +
                                  (from == 0 ? "" : fmt::format(", searched from {}", from))});
  }
  return fields;
}

void add_request_fields(const Pattern& pattern, Json& request) {
  const auto [text, flags] = written(pattern);
  request["pattern"] = text;
  request["flags"] = flags;
  request["tree"] = dialect_tree(pattern.tree);
}

Json match_to_json(const std::optional<Match>& match) {
  if (!match) return {{"search", nullptr}};
  Json json = {{"search", span_to_json(match->span)}, {"groups", Json::array()}};
  for (const auto& group : match->groups) json["groups"].push_back(span_to_json(group));
  return json;
}

}  // namespace parsecheck::dialect
