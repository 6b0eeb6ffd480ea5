#include "formats/parser/case.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "formats/answers/grammar_text.hpp"
#include "formats/bnf/bnf.hpp"
#include "formats/json/grammar.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t max_k = 64;

Word unused_terminals(const Grammar& grammar) {
  std::set<Symbol> unused(grammar.terminals().begin(), grammar.terminals().end());
  for (const Rule& rule : grammar.rules) {
    for (const Symbol symbol : rule.rhs) unused.erase(symbol);
    if (rule.prec) unused.erase(*rule.prec);
  }
  return {unused.begin(), unused.end()};
}

std::string show_grammar(const Grammar& grammar) {
  const std::string whole = write_bnf(grammar);
  std::string shown;
  std::size_t lines = 0;
  for (const std::string_view line : lines_of(whole)) {
    if (lines++ < shown_lines) shown += clipped(line, shown_width) + '\n';
  }
  if (shown.size() >= whole.size()) return whole;
  return shown + fmt::format("… {} and {} in all", counted(grammar.rules.size(), "rule"),
                             counted(grammar.terminal_count, "terminal"));
}

std::string show_tokens(const Grammar& grammar, const Word& word) {
  const std::string whole = show_word(grammar, word);
  if (whole.size() <= shown_width) return whole;
  return fmt::format("{} ({})", clipped(whole, shown_width), counted(word.size(), "token"));
}

}  // namespace

GrammarCase grammar_case_from_json(const JsonField& field) {
  GrammarCase subject{grammar_from_json(field["grammar"])};
  if (const auto word = field.find("word")) {
    subject.inputs.push_back(word_from_json(subject.grammar, *word));
  }
  if (const auto words = field.find("words")) {
    for (const JsonField& word : words->items()) {
      subject.inputs.push_back(word_from_json(subject.grammar, word));
    }
  }
  if (const auto k = field.find("k")) {
    subject.k = k->number();
    if (subject.k > max_k) throw k->error(fmt::format("expected at most {}", max_k));
  }
  return subject;
}

Json json_of(const GrammarCase& subject) {
  Json json = {{"grammar", grammar_to_json(subject.grammar)}};
  for (const Word& word : subject.inputs) {
    (subject.inputs.size() == 1 ? json["word"] : json["words"].emplace_back()) =
        word_to_json(subject.grammar, word);
  }
  if (subject.k != 1) json["k"] = subject.k;
  return json;
}

std::vector<Field> fields_of(const GrammarCase& subject) {
  const Grammar& grammar = subject.grammar;
  std::vector<Field> fields{{"grammar", show_grammar(grammar)}};
  if (const Word unused = unused_terminals(grammar); !unused.empty()) {
    fields.push_back({"unused", show_tokens(grammar, unused)});
  }
  if (subject.k != 1) fields.push_back({"k", std::to_string(subject.k)});
  for (std::size_t i = 0; i < std::min(subject.inputs.size(), shown_lines); ++i) {
    fields.push_back({"word", show_tokens(grammar, subject.inputs[i])});
  }
  return fields;
}

}  // namespace parsecheck
