#include "formats/regex/pattern.hpp"
#include "formats/text/text.hpp"
#include "oracle/regex/compare.hpp"
#include "oracle/regex/properties.hpp"
#include "reference/regex/regex.hpp"

namespace parsecheck {
namespace {

Label label_if(bool accepted) { return accepted ? 0 : rejecting; }

// One byte from each of the DFA's last classes. The first class is taken last, since it usually
// holds the bytes that the pattern never reads.
std::string few_letters(const Dfa& dfa, std::size_t most) {
  std::string letters;
  for (std::uint32_t count = dfa.class_count; count > 0 && letters.size() < most; --count) {
    letters += static_cast<char>(std::ranges::find(dfa.class_of, count - 1) - dfa.class_of.begin());
  }
  return letters;
}

std::vector<std::string> all_words(std::string_view letters, std::size_t length) {
  std::vector<std::string> words = {""};
  for (std::size_t i = 0; i < words.size() && words[i].size() < length; ++i) {
    for (const char letter : letters) words.push_back(words[i] + letter);
  }
  return words;
}

}  // namespace

Outcome full_matches_agree(const RegexCase& sample, const RegularEngine& engine, Budget& budget) {
  const TextMatcher matcher = engine.matcher(sample.pattern, budget);
  return between_engines(on_each_input(sample.inputs, [&](const std::string& text) {
    const bool expected = reference::matches(sample.pattern, text, budget);
    return compare_labels(text, label_if(expected), label_if(matcher(text, budget).full));
  }));
}

Outcome searches_agree(const RegexCase& sample, const RegularEngine& engine, Budget& budget) {
  const TextMatcher matcher = engine.matcher(sample.pattern, budget);
  return between_engines(on_each_input(sample.inputs, [&](const std::string& text) {
    const std::optional<Span> expected = reference::search(sample.pattern, text, budget);
    return compare_searches(expected, matcher(text, budget).search);
  }));
}

Outcome small_caches_agree(const RegexCase& sample, const RegularConstructions& engine,
                           Budget& budget) {
  std::vector<std::pair<std::size_t, TextMatcher>> matchers;
  for (const std::size_t cache_bytes : {0, 200, 1000}) {
    matchers.emplace_back(cache_bytes, engine.lazy_matcher(sample.pattern, cache_bytes, budget));
  }
  return between_engines(on_each_input(sample.inputs, [&](const std::string& text) -> Difference {
    const bool full = reference::matches(sample.pattern, text, budget);
    const std::optional<Span> search = reference::search(sample.pattern, text, budget);
    for (const auto& [cache_bytes, matcher] : matchers) {
      // A match that runs out of budget must not corrupt the cache.
      within(8 * text.size(), std::bind_front(std::cref(matcher), text));
      const TextMatch got = matcher(text, budget);
      Difference wrong = compare_labels(text, label_if(full), label_if(got.full));
      if (!wrong) wrong = compare_searches(search, got.search);
      if (wrong) return in_context("a cache of " + counted(cache_bytes, "byte"), wrong);
    }
    return std::nullopt;
  }));
}

Outcome pattern_text_agrees(const RegexCase& sample, const RegularConstructions& engine,
                            Budget& budget) {
  const std::string text = engine.show_pattern(sample.pattern);
  if (!std::ranges::all_of(text, [](char byte) { return byte >= ' ' && byte <= '~'; })) {
    return Mismatch{"printable ASCII", show_text(text)};
  }
  Regex read;
  try {
    read = engine.read_pattern({"pattern", text});
  } catch (const InputError& error) {
    return Mismatch{text + " can be read", error.what()};
  }
  if (read == sample.pattern) return Agree{};
  const Dfa expected = reference::minimal_dfa(sample.pattern, budget);
  return between_engines(
      in_context("written as " + text,
                 compare_languages(expected, reference::thompson_nfa(read, budget), budget)));
}

Outcome definitions_agree(const RegexCase& sample, const RegularEngine& engine, Budget& budget) {
  const Nfa nfa = reference::thompson_nfa(sample.pattern, budget);
  const Dfa rough = reference::subset_dfa(nfa, budget);
  const Dfa minimal = engine.minimal_dfa(sample.pattern, budget);
  if (Difference wrong = compare_languages(rough, minimal, budget)) {
    return between_engines(in_context("minimal DFA", wrong));
  }

  constexpr std::size_t length = 3;
  const std::string letters = few_letters(rough, 3);
  const auto words = reference::words_up_to(sample.pattern, letters, length, budget);
  for (const std::string& word : all_words(letters, length)) {
    const Label expected = label_if(words.contains(word));
    if (Difference wrong = compare_labels(word, expected, reference::label_of(rough, word))) {
      return between_engines(in_context("set of words", wrong));
    }
  }

  const TextMatcher matcher = engine.matcher(sample.pattern, budget);
  return between_engines(on_each_input(sample.inputs, [&](const std::string& text) {
    const Label expected = reference::label_of(nfa, text, budget);
    return in_context("spans",
                      compare_labels(text, expected, label_if(matcher(text, budget).full)));
  }));
}

}  // namespace parsecheck
