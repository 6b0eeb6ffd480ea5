#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "formats/decoder/decoder.hpp"
#include "formats/expression/json.hpp"
#include "formats/expression/text.hpp"
#include "formats/gbnf/gbnf.hpp"
#include "formats/grammar/reader_limits.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/text/ascii.hpp"

namespace parsecheck {
namespace {

bool is_beyond_gbnf(const Expression& node) {
  return node.kind == Expression::Kind::ahead ||
         (node.kind == Expression::Kind::set && node.ranges.empty()) ||
         std::ranges::any_of(node.parts, is_beyond_gbnf);
}

ExpressionGrammar decoder_grammar_from_json(const JsonField& field) {
  ExpressionGrammar grammar = expression_grammar_from_json(field);
  if (grammar.names.size() > grammar.bodies.size() ||
      std::ranges::any_of(grammar.bodies, is_beyond_gbnf)) {
    throw field.error("a decoder's grammar has no terminals, no lookahead and no empty set");
  }
  return grammar;
}

TokenIds token_ids_from_json(const JsonField& list, const TokenList& vocabulary) {
  TokenIds tokens;
  for (const JsonField& token : list.items()) {
    if (token.number() >= vocabulary.size()) throw token.error("there is no such token");
    tokens.push_back(static_cast<std::uint32_t>(token.number()));
  }
  return tokens;
}

std::string shown_tokens(const TokenList& vocabulary, const TokenIds& tokens) {
  std::string shown;
  for (std::size_t i = 0; i < tokens.size() && shown.size() <= shown_width; ++i) {
    shown += (i == 0 ? "" : " ") + show_text(vocabulary[tokens[i]]);
  }
  if (shown.size() <= shown_width) return shown;
  return fmt::format("{} ({})", clipped(shown, shown_width), counted(tokens.size(), "token"));
}

}  // namespace

TokenList listed_vocabulary(const JsonField& list) {
  TokenList vocabulary;
  std::set<std::string> seen;
  for (const JsonField& field : list.items()) {
    const std::string& token = vocabulary.emplace_back(bytes_from_json(field));
    if (token.empty()) throw field.error("a token is never empty");
    if (!seen.insert(token).second) throw field.error("this token is in the list twice");
  }
  return vocabulary;
}

DecoderCase decoder_case_from_json(const JsonField& field) {
  DecoderCase subject{with_gbnf_names(decoder_grammar_from_json(field["grammar"])),
                      listed_vocabulary(field["vocabulary"])};
  if (const auto prefix = field.find("prefix")) {
    subject.inputs.push_back({token_ids_from_json(*prefix, subject.vocabulary)});
  } else if (const auto prefixes = field.find("prefixes")) {
    for (const JsonField& each : prefixes->items()) {
      subject.inputs.push_back({token_ids_from_json(each, subject.vocabulary)});
    }
  }
  if (const auto undone = field.find("undone")) {
    const std::vector lists = field.find("prefix") ? std::vector{*undone} : undone->items();
    if (lists.size() != subject.inputs.size()) throw undone->error("expected one for each prefix");
    for (std::size_t i = 0; i < lists.size(); ++i) {
      subject.inputs[i].undone = token_ids_from_json(lists[i], subject.vocabulary);
    }
  }
  return subject;
}

Json decoder_fields(const ExpressionGrammar& grammar, const TokenList& vocabulary) {
  Json tokens = Json::array();
  for (const std::string& token : vocabulary) tokens.push_back(bytes_to_json(token));
  Json json{{"grammar", expression_grammar_to_json(grammar)}, {"gbnf", gbnf_of(grammar)}};
  json["vocabulary"] = std::move(tokens);
  return json;
}

Json json_of(const DecoderCase& subject) {
  Json json = decoder_fields(subject.grammar, subject.vocabulary);
  const bool is_single = subject.inputs.size() == 1;
  const bool rolls_back = std::ranges::any_of(
      subject.inputs, [](const TokenPrefix& prefix) { return !prefix.undone.empty(); });
  for (const auto& [tokens, undone] : subject.inputs) {
    (is_single ? json["prefix"] : json["prefixes"].emplace_back()) = tokens;
    if (rolls_back) (is_single ? json["undone"] : json["undone"].emplace_back()) = undone;
  }
  return json;
}

std::vector<Field> fields_of(const DecoderCase& subject) {
  const std::string gbnf = gbnf_of(subject.grammar);
  const std::vector<std::string_view> lines = lines_of(gbnf);
  const std::size_t rules = subject.grammar.bodies.size();
  std::string shown;
  for (std::size_t i = 0; i < std::min(rules, shown_lines); ++i) {
    shown += clipped(lines[i], shown_width) + '\n';
  }
  if (rules > shown_lines) shown += fmt::format("… {} in all", counted(rules, "rule"));
  TokenIds all;
  while (all.size() < subject.vocabulary.size())
    all.push_back(static_cast<std::uint32_t>(all.size()));
  std::vector<Field> fields{
      {"grammar", shown}, {"tokens", all.empty() ? "none" : shown_tokens(subject.vocabulary, all)}};
  for (std::size_t i = 0; i < std::min(subject.inputs.size(), shown_lines); ++i) {
    const auto& [tokens, undone] = subject.inputs[i];
    fields.push_back({"prefix", tokens.empty() ? "ε" : shown_tokens(subject.vocabulary, tokens)});
    if (!undone.empty()) fields.push_back({"undone", shown_tokens(subject.vocabulary, undone)});
  }
  return fields;
}

// Engines differ on how many digits \x takes, and agree on \u. Each backslash starts an escape.
std::string gbnf_of(const ExpressionGrammar& grammar) {
  std::string text;
  for (const char letter : show_rules(grammar, gbnf_notation)) {
    text += letter == 'x' && text.ends_with('\\') ? "u00" : std::string(1, letter);
  }
  return text;
}

ExpressionGrammar with_plain_names(ExpressionGrammar grammar) {
  for (std::size_t rule = 0; rule < grammar.names.size(); ++rule) {
    grammar.names[rule] = rule == grammar.start ? "root" : fmt::format("r{}", rule);
  }
  return grammar;
}

ExpressionGrammar with_gbnf_names(ExpressionGrammar grammar) {
  const auto will_do = [](const std::string& name) {
    const auto is_plain = [](char letter) {
      return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '-';
    };
    return std::isalpha(static_cast<unsigned char>(name[0])) != 0 &&
           std::ranges::all_of(name, is_plain);
  };
  if (grammar.names[grammar.start] == "root" && std::ranges::all_of(grammar.names, will_do)) {
    return grammar;
  }
  return with_plain_names(std::move(grammar));
}

ExpressionGrammar read_decoder_grammar(const std::string& path,
                                       const std::optional<std::string>& start) {
  const Source source = read_text(path);
  const std::string name = ascii::lower_case(path);
  if (path == "-" || name.ends_with(".gbnf")) return read_gbnf_rules(source, start);
  if (!name.ends_with(".json")) {
    throw InputError(path +
                     ": the grammar of a decoder is GBNF, in a file whose name ends in .gbnf");
  }
  const Json document = parse_json(source);
  ExpressionGrammar grammar = decoder_grammar_from_json(JsonField(document, source));
  if (start) {
    const auto rule = std::ranges::find(grammar.names, *start);
    if (rule == grammar.names.end()) throw unknown_start(source, *start);
    grammar.start = static_cast<std::uint32_t>(rule - grammar.names.begin());
  }
  return grammar;
}

}  // namespace parsecheck
