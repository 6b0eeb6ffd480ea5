#include "oracle/scanner/properties.hpp"

#include <fmt/core.h>

#include "formats/regex/pattern.hpp"
#include "optimized/scanner/lazy_rule.hpp"
#include "oracle/regex/compare.hpp"
#include "reference/regex/regex.hpp"
#include "reference/scanner/scanner.hpp"

namespace parsecheck {
namespace {

using optimized::LexedText;

Lexicon lexicon_of(const Scanner& scanner) {
  Lexicon lexicon{scanner};
  for (Symbol rule = 0; rule < scanner.rules.size(); ++rule) lexicon.actions.push_back({rule});
  if (scanner.rules.size() > 1) lexicon.actions.back() = {};
  return lexicon;
}

TextPlace place_in(std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, offset);
  const std::string_view line = before.substr(before.rfind('\n') + 1);
  const auto starts_character = [](char byte) { return (byte & 0xC0) != 0x80; };
  return {offset, 1 + static_cast<std::size_t>(std::ranges::count(before, '\n')),
          1 + static_cast<std::size_t>(std::ranges::count_if(line, starts_character))};
}

LexedText lexed_by_reference(const Lexicon& lexicon, std::string_view text, Budget& budget) {
  const ScanResult scan = reference::scan(lexicon.scanner, text, budget);
  LexedText lexed;
  for (const Token& token : scan.tokens) {
    const std::optional<Symbol> terminal = lexicon.actions[token.rule].terminal;
    if (!terminal) continue;
    lexed.word.push_back(*terminal);
    lexed.starts.push_back(place_in(text, token.start));
    lexed.ends.push_back(token.end);
  }
  lexed.stop = place_in(text, scan.error_at.value_or(lexed.ends.empty() ? 0 : lexed.ends.back()));
  if (scan.error_at) lexed.error = "no match";
  return lexed;
}

std::string show_lexed(const LexedText& lexed) {
  const auto show = [](const TextPlace& place) {
    return fmt::format("{} ({}:{})", place.offset, place.line, place.column);
  };
  std::string text;
  for (std::size_t i = 0; i < lexed.word.size(); ++i) {
    text += fmt::format("rule {} from {} to {}, ", lexed.word[i], show(lexed.starts.at(i)),
                        lexed.ends.at(i));
  }
  return text + (lexed.error.empty() ? "the end at " : "an error at ") + show(lexed.stop);
}

bool has_a_word(const Regex& regex) {
  if (regex.kind == Regex::Kind::bytes) return regex.bytes.size() > 0;
  if (regex.kind == Regex::Kind::choice) return std::ranges::any_of(regex.parts, has_a_word);
  if (regex.kind == Regex::Kind::repeat && regex.min == 0) return true;
  return std::ranges::all_of(regex.parts, has_a_word);
}

// As with ANTLR's EOF, the first rule matches only where the text ends.
Scanner with_end_of_text(Scanner scanner) {
  if (scanner.rules.empty() || scanner.rules[0].trailing) return scanner;
  Regex& pattern = scanner.rules[0].pattern;
  pattern = {.parts = {pattern, {Regex::Kind::text_end}}};
  return scanner;
}

Regex without_byte(Regex regex, std::uint8_t byte) {
  regex.bytes = regex.bytes & ~ByteSet::of(byte);
  for (Regex& part : regex.parts) part = without_byte(std::move(part), byte);
  return regex;
}

// The scanner's patterns, preceded by a rule that skips a newline or a ~. No pattern matches ~, so
// it always separates two tokens.
Lexicon with_separator(const Scanner& scanner) {
  const Regex skipped{.kind = Regex::Kind::bytes, .bytes = ByteSet::of('\n') | ByteSet::of('~')};
  Lexicon lexicon{{.rules = {{skipped}}}, {{}}};
  for (Symbol rule = 0; rule < scanner.rules.size(); ++rule) {
    lexicon.scanner.rules.push_back({without_byte(scanner.rules[rule].pattern, '~')});
    lexicon.actions.push_back({rule});
  }
  return lexicon;
}

// A speller may give up on a word. But if it can spell a token once, it must be able to spell it
// twice, since a separator can go between. And no other rule can hide the first one from it.
Difference needless_refusal(const ScannerCase& sample, const LexiconEngine& engine,
                            Budget& budget) {
  const Scanner& scanner = sample.scanner;
  const Lexicon lexicon = with_separator(scanner);
  for (const std::string& text : sample.inputs) {
    if (lexed_by_reference(lexicon, text, budget).word != Word{0}) continue;
    if (engine.spell(lexicon, {0}, budget).text) break;
    return Mismatch{"a text for rule 0, as in " + show_text(text), "none"};
  }
  for (Symbol rule = 0; rule < scanner.rules.size(); ++rule) {
    const std::optional<std::string> once = engine.spell(lexicon, {rule}, budget).text;
    if (!once || engine.spell(lexicon, {rule, rule}, budget).text) continue;
    return Mismatch{show_text(*once + "~" + *once) + ", if ~ is skipped", "no text"};
  }
  return std::nullopt;
}

}  // namespace

const LexiconEngine& optimized_lexicon_engine() {
  static const LexiconEngine engine{
      [](const Lexicon& lexicon, std::string_view text, Budget& budget) {
        return optimized::Lexer(lexicon, budget).read(text, budget);
      },
      [](const Lexicon& lexicon, const Word& word, Budget& budget) {
        return optimized::Speller(lexicon, budget).spell(word, budget);
      },
      optimized::plain_words,
      [](const Regex& pattern, const std::vector<std::uint32_t>& lazy, std::string_view text,
         Budget& budget) {
        return optimized::LazyRule(pattern, lazy, budget).match_end(text, 0, budget);
      }};
  return engine;
}

Outcome lexers_agree(const ScannerCase& sample, const LexiconEngine& engine, Budget& budget) {
  const auto compare = [&](const Lexicon& lexicon) {
    return on_each_input(sample.inputs, [&](const std::string& text) {
      const Mismatch both{show_lexed(lexed_by_reference(lexicon, text, budget)),
                          show_lexed(engine.read(lexicon, text, budget))};
      return both.expected == both.got ? Difference() : both;
    });
  };
  if (Difference wrong = compare(lexicon_of(sample.scanner))) return between_engines(wrong);
  return between_engines(in_context("with rule 0 only at the text's end",
                                    compare(lexicon_of(with_end_of_text(sample.scanner)))));
}

Outcome spellings_read_back(const ScannerCase& sample, const LexiconEngine& engine,
                            Budget& budget) {
  if (auto wrong = needless_refusal(sample, engine, budget)) return between_engines(wrong);
  const Lexicon lexicon = lexicon_of(sample.scanner);
  return between_engines(on_each_input(sample.inputs, [&](const std::string& text) -> Difference {
    const Word word = lexed_by_reference(lexicon, text, budget).word;
    const std::optional<std::string> spelled = engine.spell(lexicon, word, budget).text;
    if (!spelled) return std::nullopt;
    const LexedText read = lexed_by_reference(lexicon, *spelled, budget);
    if (read.word == word && read.error.empty()) return std::nullopt;
    return Mismatch{"a text with the same tokens", show_text(*spelled)};
  }));
}

Outcome plain_words_match(const ScannerCase& sample, const LexiconEngine& engine, Budget& budget) {
  constexpr std::size_t count = 4;
  for (const ScannerRule& rule : sample.scanner.rules) {
    const std::vector<std::string> words = engine.plain_words(rule.pattern, count, 2, budget);
    if (words.size() > count || (words.empty() && has_a_word(rule.pattern))) {
      return Mismatch{fmt::format("1 to {} words", count), std::to_string(words.size())};
    }
    for (const std::string& word : words) {
      if (std::ranges::count(words, word) > 1 || !reference::matches(rule.pattern, word, budget)) {
        return Mismatch{"distinct words of the rule", show_text(word)};
      }
    }
  }
  return Agree{};
}

Outcome lazy_rules_match(const ScannerCase& sample, const LexiconEngine& engine, Budget& budget) {
  const auto show = [](std::size_t end) { return fmt::format("a match of length {}", end); };
  return between_engines(on_each_input(sample.inputs, [&](const std::string& text) -> Difference {
    reference::Spans spans(text, budget);
    for (const ScannerRule& rule : sample.scanner.rules) {
      const auto& ends = spans.ends(rule.pattern, 0);
      const std::size_t longest = ends.empty() ? 0 : *ends.rbegin();
      const std::size_t greedy = engine.lazy_end(rule.pattern, {}, text, budget).value_or(0);
      if (greedy != longest) return Mismatch{show(longest), show(greedy)};
      const auto lazy = engine.lazy_end(rule.pattern, {0}, text, budget);
      if (lazy && (*lazy == 0 || !ends.contains(*lazy))) {
        return Mismatch{"a true match, with the first repeat lazy", show(*lazy)};
      }
    }
    return std::nullopt;
  }));
}

}  // namespace parsecheck
