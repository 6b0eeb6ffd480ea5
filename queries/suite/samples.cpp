#include "queries/suite/samples.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "formats/json/field.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/text/text.hpp"
#include "fuzz/parser/parser.hpp"
#include "fuzz/regex/regex.hpp"

namespace parsecheck {
namespace {

constexpr std::uint64_t steps_for_samples = 400'000'000;

// A rule is meant rather than a terminal of the same name.
std::optional<Symbol> sampled_symbol(const Grammar& grammar, const std::string& name) {
  for (Symbol symbol = grammar.symbol_count(); symbol-- > 0;) {
    if (grammar.names[symbol] == name) return symbol;
  }
  return std::nullopt;
}

// A character that the grammar does not name gets a terminal.
Word word_of_sample(const std::string& text, Grammar& grammar, Lexicon& lexicon) {
  for (;;) {
    Budget budget(steps_for_samples);
    const optimized::LexedText lexed = optimized::Lexer(lexicon, budget).read(text, budget);
    if (lexed.error.empty()) return lexed.word;
    const std::string rest = text.substr(lexed.stop.offset);
    const std::string character = rest.substr(0, character_cuts(rest)[1]);
    const Symbol terminal = add_terminal(grammar);
    grammar.names[terminal] = show_text(character);
    lexicon.add({.pattern = literal(character)}, {.terminal = terminal});
  }
}

void add_prose_rule(GrammarFile& file, const ProseRule& prose, Word rhs) {
  Grammar& grammar = file.grammar;
  grammar.rules.push_back({sampled_symbol(grammar, prose.name).value(), std::move(rhs)});
  if (!file.origins.empty()) file.origins.push_back({.line = prose.line, .owner = prose.name});
}

// A name that has no rule is a terminal so far. It becomes a rule that derives that terminal.
void make_prose_a_rule(GrammarFile& file, const ProseRule& prose) {
  Grammar& grammar = file.grammar;
  if (sampled_symbol(grammar, prose.name) != prose.terminal) return;
  for (Rule& rule : grammar.rules) {
    std::ranges::replace(rule.rhs, *prose.terminal, grammar.symbol_count());
  }
  grammar.names[*prose.terminal] = '<' + prose.name + '>';
  grammar.names.push_back(prose.name);
  add_prose_rule(file, prose, {*prose.terminal});
}

}  // namespace

SampleFile::SampleFile(const std::optional<std::string>& path) {
  if (!path) return;
  source_ = read_text(*path);
  const Json document = parse_json(source_);
  const JsonField map(document, source_);
  for (const std::string& name : map.keys()) {
    for (const JsonField& text : map[name].items()) texts_[name].push_back(text.text());
    if (texts_[name].empty()) throw map[name].error("expected at least one text");
  }
}

InputError SampleFile::error(const std::string& name, const std::string& cause) const {
  const Json document = parse_json(source_);
  return JsonField(document, source_)[name].error(cause);
}

void SampleFile::spell_prose(GrammarFile& file, Lexicon& lexicon) const {
  for (const ProseRule& prose : file.prose) {
    const auto samples = texts_.find(prose.name);
    if (samples == texts_.end() || !prose.terminal) continue;
    if (file.is_of_characters) make_prose_a_rule(file, prose);
    for (const std::string& text : samples->second) {
      if (file.is_of_characters) {
        add_prose_rule(file, prose, word_of_sample(text, file.grammar, lexicon));
      } else if (!text.empty()) {
        lexicon.add({.pattern = literal(text)}, {.terminal = prose.terminal});
      }
    }
  }
}

Samples SampleFile::for_grammar(const Grammar& grammar) const {
  Samples samples;
  for (const auto& [name, texts] : texts_) {
    const std::optional<Symbol> symbol = sampled_symbol(grammar, name);
    if (!symbol)
      throw error(name, "the grammar has no such rule." + suggestion(name, grammar.names));
    samples[*symbol] = texts;
  }
  return samples;
}

void SampleFile::check(const Phrasebook& book) const {
  for (const auto& [symbol, texts] : book.specification.rules().samples) {
    const auto& context = book.context(symbol);
    for (const std::string& text : texts) {
      if (!context || book.specification.contains(book.around(*context, text))) continue;
      throw error(book.grammar.names[symbol],
                  fmt::format("{} is no text of this rule", show_text(clipped(text, 80))));
    }
  }
}

}  // namespace parsecheck
