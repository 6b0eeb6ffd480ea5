#include "formats/editor/case.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "formats/ebnf/case.hpp"
#include "formats/peg/peg.hpp"

namespace parsecheck {
namespace {

std::u32string characters_under(const JsonField& field, std::string_view key) {
  const auto text = field.find(key);
  return text ? peg_characters(text->text()) : U"";
}

Spelling spelling_from_json(const JsonField& field) {
  Spelling spelling{peg_characters(field["start"].text()), characters_under(field, "tail"),
                    characters_under(field, "end")};
  if (spelling.start.empty() || spelling.end.size() > (spelling.tail.empty() ? 1U : 0U)) {
    throw field.error("expected a start, and perhaps either a tail or an end of one character");
  }
  return spelling;
}

Json spelling_to_json(const Spelling& spelling) {
  Json json = {{"start", peg_utf8(spelling.start)}};
  if (!spelling.tail.empty()) json["tail"] = peg_utf8(spelling.tail);
  if (!spelling.end.empty()) json["end"] = peg_utf8(spelling.end);
  return json;
}

std::string show_spelling(const Spelling& spelling) {
  std::string shown = show_characters(spelling.start);
  if (!spelling.tail.empty()) shown += fmt::format(" [{}]*", printable(peg_utf8(spelling.tail)));
  if (!spelling.end.empty()) shown += " … " + show_characters(spelling.end);
  return shown;
}

std::vector<Document> documents_from_json(const JsonField& field) {
  std::vector<Document> documents;
  for (const JsonField& each : field.items()) {
    Document& document = documents.emplace_back(Document{peg_characters(each["text"].text())});
    std::size_t length = document.text.size();
    for (const JsonField& listed : each["edits"].items()) {
      const TextEdit edit{listed["from"].number(), listed["to"].number(),
                          peg_characters(listed["insert"].text())};
      if (edit.from > edit.to || edit.to > length)
        throw listed.error("expected a part of the text");
      length = length - (edit.to - edit.from) + edit.insert.size();
      document.edits.push_back(edit);
    }
  }
  return documents;
}

std::vector<Field> with_documents(std::vector<Field> fields, const std::vector<Document>& all) {
  for (const Document& document : all) {
    if (fields.size() > shown_lines) break;
    std::u32string text = document.text;
    fields.push_back({"text", show_characters(text)});
    for (const TextEdit& edit : document.edits) {
      const std::string old = show_characters(text.substr(edit.from, edit.to - edit.from));
      const std::string added = show_characters(edit.insert);
      const std::string change = edit.from == edit.to ? "insert " + added
                                 : edit.insert.empty()
                                     ? "delete " + old
                                     : fmt::format("replace {} by {}", old, added);
      fields.push_back({"edit", fmt::format("at {}, {}", edit.from, change)});
      edit.apply(text);
    }
  }
  return fields;
}

}  // namespace

// No start begins another, and no character of a tail begins anything.
bool are_read_alike(const std::vector<Spelling>& spellings) {
  for (const Spelling& one : spellings) {
    for (const Spelling& other : spellings) {
      if (&one != &other && other.start.starts_with(one.start)) return false;
      if (one.tail.find(other.start[0]) != std::u32string::npos) return false;
    }
  }
  return true;
}

std::string show_characters(std::u32string_view text) {
  const std::string shown = printable(Json(peg_utf8(text)).dump());
  if (shown.size() <= shown_width) return shown;
  return fmt::format("{} ({})", clipped(shown, shown_width), counted(text.size(), "character"));
}

Json documents_to_json(const std::vector<Document>& documents) {
  Json json = Json::array();
  for (const Document& document : documents) {
    Json edits = Json::array();
    for (const auto& [from, to, insert] : document.edits) {
      edits.push_back({{"from", from}, {"to", to}, {"insert", peg_utf8(insert)}});
    }
    json.push_back({{"text", peg_utf8(document.text)}, {"edits", std::move(edits)}});
  }
  return json;
}

EditorCase editor_case_from_json(const JsonField& field) {
  EditorCase subject{.grammar = ebnf_case_from_json(field).grammar,
                     .inputs = documents_from_json(field["documents"])};
  for (const std::string& name : terminals_alone(subject.grammar).names) {
    subject.spellings.push_back(spelling_from_json(field["tokens"][name]));
  }
  for (const JsonField& skipped : field["skipped"].items()) {
    subject.spellings.push_back(spelling_from_json(skipped));
  }
  if (are_read_alike(subject.spellings)) return subject;
  throw field["tokens"].error("a start begins another, or a character of a tail begins a token");
}

Json json_of(const EditorCase& subject) {
  Json json = {{"grammar", ebnf_grammar_to_json(subject.grammar)},
               {"tokens", Json::object()},
               {"skipped", Json::array()},
               {"documents", documents_to_json(subject.inputs)}};
  const std::vector<std::string> names = terminals_alone(subject.grammar).names;
  for (std::size_t i = 0; i < subject.spellings.size(); ++i) {
    (i < names.size() ? json["tokens"][names[i]] : json["skipped"].emplace_back()) =
        spelling_to_json(subject.spellings[i]);
  }
  return json;
}

// A token that is spelled as its name needs no line.
std::vector<Field> fields_of(const EditorCase& subject) {
  std::vector<Field> fields = fields_of(EbnfCase{subject.grammar});
  const std::vector<std::string> names = terminals_alone(subject.grammar).names;
  for (std::size_t i = 0; i < subject.spellings.size(); ++i) {
    const std::string shown = show_spelling(subject.spellings[i]);
    if (i >= names.size()) {
      fields.push_back({"skipped", shown});
    } else if (subject.spellings[i] != Spelling{peg_characters(names[i])}) {
      fields.push_back({"token", fmt::format("{} = {}", names[i], shown)});
    }
  }
  return with_documents(std::move(fields), subject.inputs);
}

EditedPegCase edited_peg_case_from_json(const JsonField& field) {
  return {peg_case_from_json(field).grammar, documents_from_json(field["documents"])};
}

Json json_of(const EditedPegCase& subject) {
  return {{"peg", show_peg(subject.grammar)}, {"documents", documents_to_json(subject.inputs)}};
}

std::vector<Field> fields_of(const EditedPegCase& subject) {
  return with_documents(fields_of(PegCase{subject.grammar}), subject.inputs);
}

}  // namespace parsecheck
