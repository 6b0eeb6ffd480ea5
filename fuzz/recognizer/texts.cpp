#include "fuzz/recognizer/recognizer.hpp"

#include <algorithm>

#include "fuzz/regex/regex.hpp"
#include "oracle/recognizer/specification.hpp"

namespace parsecheck {
namespace {

constexpr std::uint64_t setup_steps = 400'000'000;
constexpr std::uint64_t steps_per_text = 100'000'000;

// The action for a rule whose texts must not be written. The rule is kept, because it still hides
// later rules, and the speller must avoid its matches.
TokenAction never_written() { return {.foreign_token = unwanted_text}; }

Lexicon with_texts_and_blanks(const Lexicon& lexicon, const TokenTexts& texts, bool blanks) {
  Lexicon result = with_texts(lexicon, texts);
  for (std::size_t rule = 0; rule < result.actions.size() && !blanks; ++rule) {
    TokenAction& action = result.actions[rule];
    const bool changes_modes = result.scanner.rules[rule].switch_to || !action.mode_changes.empty();
    if (!action.terminal && !action.more && !changes_modes) action = never_written();
  }
  return result;
}

}  // namespace

Lexicon with_texts(Lexicon lexicon, const TokenTexts& texts) {
  Lexicon result{.scanner = {.conditions = lexicon.scanner.conditions}};

  for (const auto& [terminal, text] : texts) {
    // The text takes over the modes of the terminal's own rules.
    for (std::size_t id = 0; id < lexicon.actions.size(); ++id) {
      if (lexicon.actions[id].terminal != terminal) continue;
      const ScannerRule& own = lexicon.scanner.rules[id];
      result.add(
          {.pattern = literal(text), .conditions = own.conditions, .switch_to = own.switch_to},
          {.terminal = terminal, .mode_changes = lexicon.actions[id].mode_changes});
      lexicon.actions[id].terminal.reset();
      lexicon.actions[id].foreign_token = never_written().foreign_token;
    }
    if (result.actions.empty() || result.actions.back().terminal != terminal) {
      result.add({.pattern = literal(text)}, {.terminal = terminal});
    }
  }
  for (std::size_t id = 0; id < lexicon.actions.size(); ++id) {
    result.add(lexicon.scanner.rules[id], lexicon.actions[id]);
  }
  return result;
}

TextWriter::TextWriter(const Language& language, Lexicon lexicon, const TokenTexts& foreign,
                       bool blanks)
    : language_(language),
      read_(std::move(lexicon)),
      written_(with_texts_and_blanks(read_, foreign, blanks)),
      setup_(setup_steps),
      lexer_(read_, setup_),
      speller_(written_, setup_) {
  for (const Symbol terminal : language.grammar().terminals()) {
    const auto can_spell = [&](Budget& budget) { return speller_.can_spell(terminal, budget); };
    if (std::ranges::count(language.barred(), terminal) > 0 ||
        !within(steps_per_text, can_spell).value_or(false)) {
      unwritable_.push_back(terminal);
    }
  }
}

std::optional<std::string> TextWriter::text_of(const Word& word) try {
  if (std::ranges::find_first_of(word, unwritable_) != word.end()) return std::nullopt;
  Budget budget(steps_per_text);
  std::optional<std::string> text = speller_.spell(word, budget).text;
  if (!text) return std::nullopt;
  // A text that was meant to be no token may be read as valid tokens, so the text is checked.
  const optimized::LexedText lexed = lexer_.read(*text, budget);
  const bool is_accepted = lexed.error.empty() && language_.contains(lexed.word);
  return is_accepted == language_.contains(word) ? text : std::nullopt;
} catch (const OutOfBudget&) {
  return std::nullopt;
}

}  // namespace parsecheck
