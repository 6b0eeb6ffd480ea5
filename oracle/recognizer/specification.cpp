// Says what a parser must answer to a text. Where a specification leaves something to prose, there
// are two languages: the texts that are sentences whatever the prose means, and those that are if
// it means "anything". A text between the two is not judged.

#include "oracle/recognizer/specification.hpp"

#include <algorithm>
#include <stdexcept>

#include "formats/regex/pattern.hpp"
#include "oracle/scanner/engine.hpp"

namespace parsecheck {
namespace {

constexpr std::uint64_t steps_to_class = 400'000'000;
constexpr std::size_t longest_for_the_automaton = 100;
constexpr std::size_t trees_held_to_samples = 4;

std::unique_ptr<Language> with_any_prose(const Language& language, const Word& prose) {
  if (prose.empty()) return nullptr;
  Grammar grammar = language.grammar();
  grammar.precedence.clear();
  const Symbol anything = grammar.symbol_count();
  grammar.names.emplace_back("(anything)");
  const auto is_prose = [&](Symbol symbol) { return std::ranges::count(prose, symbol) > 0; };
  for (Rule& rule : grammar.rules) {
    rule.prec.reset();
    std::ranges::replace_if(rule.rhs, is_prose, anything);
  }
  grammar.rules.push_back({anything});
  for (const Symbol terminal : grammar.terminals()) {
    grammar.rules.push_back({anything, {anything, terminal}});
  }
  return std::make_unique<Language>(std::move(grammar), Word{}, language.engine());
}

std::vector<TextPart> outline_of_tree(const Grammar& grammar, const Tree& tree,
                                      const optimized::LexedText& tokens) {
  std::vector<TextPart> parts;
  std::vector<std::pair<Symbol, std::size_t>> pending{{grammar.start, 0}};  // with their parents
  auto rule = tree.rules.begin();
  for (std::size_t token = 0; !pending.empty();) {
    const auto [symbol, parent] = pending.back();
    pending.pop_back();
    if (grammar.is_terminal(symbol)) {
      parts.push_back({symbol, tokens.starts[token].offset, tokens.ends[token], parent});
      ++token;
      continue;
    }
    for (const Symbol child : grammar.rules[*rule].rhs | std::views::reverse) {
      pending.emplace_back(child, parts.size());
    }
    const std::size_t here = token == 0 ? 0 : tokens.ends[token - 1];
    parts.push_back({symbol, here, here, parent, *rule++});
  }
  // Going backwards, a node meets its last token first and its first token last.
  for (const TextPart& child : parts | std::views::drop(1) | std::views::reverse) {
    if (child.begin == child.end) continue;
    TextPart& node = parts[child.parent];
    node.begin = child.begin;
    node.end = std::max(node.end, child.end);
  }
  return parts;
}

}  // namespace

Specification::Specification(const Language& language, TextRules rules)
    : language_(language),
      rules_(std::move(rules)),
      setup_(steps_to_class),
      lexer_(rules_.lexicon, setup_),
      widest_(with_any_prose(language, rules_.prose)) {}

optimized::LexedText Specification::lexed(std::string_view text) const {
  Budget budget(steps_to_class);
  return lexer_.read(text, budget);
}

// The automaton pays off on many short words. It knows no precedence.
ParseResult Specification::recognized(const Word& word) const {
  if (language_.has_precedence() || word.size() > longest_for_the_automaton) {
    return language_.parse(word, 0);
  }
  if (!automaton_) automaton_.emplace(language_.bare_rules());
  Budget budget(steps_to_class);
  return automaton_->recognize(word, budget);
}

std::optional<Word> Specification::tokens_of(std::string_view text) const try {
  optimized::LexedText tokens = lexed(text);
  return tokens.error.empty() ? std::optional(std::move(tokens.word)) : std::nullopt;
} catch (const OutOfBudget&) {
  return std::nullopt;
}

TextReading Specification::read(std::string_view text) const try {
  optimized::LexedText tokens = lexed(text);
  if (!tokens.error.empty()) {
    tokens.word.push_back(rules_.stray);
    tokens.starts.push_back(tokens.stop);
    tokens.ends.push_back(text.size());
  }
  ParseResult result = recognized(tokens.word);
  TextReading reading{std::move(tokens.word), result.accept, text.size(), text.size()};
  if (result.accept) return reading;
  reading.expected = std::move(result.expected);
  if (result.error_at < reading.word.size()) {
    reading.error_at = tokens.starts[result.error_at].offset;
    reading.error_end = tokens.ends[result.error_at];
    reading.unexpected = reading.word[result.error_at];
  }
  if (tokens.error.find(unwanted_text) != std::string::npos || may_be_sentence(reading.word)) {
    reading.is_sentence.reset();
  }
  return reading;
} catch (const OutOfBudget&) {
  return {};
}

// Whether a rejected word would be accepted with the right prose, or with the end of the input.
bool Specification::may_be_sentence(Word word) const {
  if (widest_) {
    const ParseResult result = widest_->parse(word, 0);
    const bool is_cut_short = !word.empty() && word.back() == rules_.stray;
    if (result.accept || (is_cut_short && result.error_at == word.size())) return true;
  }
  if (!rules_.end_token) return false;
  word.push_back(*rules_.end_token);
  return language_.contains(word);
}

std::vector<std::vector<TextPart>> Specification::outlines_of(std::string_view text,
                                                              std::size_t most) const try {
  const optimized::LexedText tokens = lexed(text);
  std::vector<std::vector<TextPart>> outlines;
  if (!tokens.error.empty()) return outlines;
  for (const Tree& tree : language_.parse(tokens.word, most).trees) {
    outlines.push_back(outline_of_tree(grammar(), tree, tokens));
  }
  return outlines;
} catch (const OutOfBudget&) {
  return {};
}

std::vector<TextPart> Specification::parts_of(std::string_view text) const {
  auto outlines = outlines_of(text, 1);
  return outlines.empty() ? std::vector<TextPart>{} : std::move(outlines[0]);
}

// A sample vouches for all that is inside it.
bool Specification::keeps_to_samples(std::string_view text) const {
  if (rules_.samples.empty()) return true;
  const auto outlines = outlines_of(text, trees_held_to_samples);
  for (const std::vector<TextPart>& parts : outlines) {
    std::vector<bool> is_vouched(parts.size());
    for (std::size_t i = 0; i < parts.size(); ++i) {
      is_vouched[i] = is_vouched[parts[i].parent];
      const auto samples = rules_.samples.find(parts[i].symbol);
      if (is_vouched[i] || samples == rules_.samples.end()) continue;
      if (std::ranges::count(samples->second, parts[i].in(text)) == 0) return false;
      is_vouched[i] = true;
    }
  }
  return !outlines.empty();
}

Expectation Specification::expectation_of(std::string_view text, Rigor rigor) const {
  const TextReading reading = read(text);
  if (!reading.is_sentence.has_value()) return Expectation::unknown;
  if (rigor == Rigor::confirming) {
    Budget budget(steps_to_class);
    const std::optional<Word> word = word_by_reference(rules_.lexicon, text, budget);
    if ((word && language_.surely_contains(*word)) != *reading.is_sentence) {
      throw std::logic_error("a defect of parsecheck: its lexers disagree about the text " +
                             show_text(text));
    }
  }
  if (!*reading.is_sentence) return Expectation::reject;
  return keeps_to_samples(text) ? Expectation::accept : Expectation::may_reject;
}

}  // namespace parsecheck
