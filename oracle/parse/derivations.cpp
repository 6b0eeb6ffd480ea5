#include "oracle/parse/properties.hpp"

#include <fmt/format.h>

#include "formats/answers/grammar_text.hpp"
#include "optimized/parse/parse.hpp"
#include "oracle/parse/compare.hpp"
#include "oracle/parse/horizon.hpp"
#include "reference/parse/parse.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t longest_word = 7;
constexpr std::size_t longest_derivation = 9;
constexpr std::uint64_t language_steps = 25'000;
constexpr std::uint64_t derivation_steps = 12'000;
constexpr std::size_t parsed_sentences = 8;

Difference compare_languages(const Grammar& grammar, const WordSet& expected, const WordSet& got) {
  if (expected == got) return std::nullopt;
  const auto [wanted, given] = std::ranges::mismatch(expected, got);
  const bool is_lost = given == got.end() || (wanted != expected.end() && *wanted < *given);
  return Mismatch{.expected = fmt::format("a language {} {}", is_lost ? "with" : "without",
                                          show_word(grammar, is_lost ? *wanted : *given)),
                  .got = is_lost ? "one without it" : "one with it"};
}

// Some sentences, spread evenly over the set, and prefixes of the inputs, which are mostly not
// sentences.
WordSet words_to_parse(const GrammarCase& sample, const WordSet& sentences, std::size_t length) {
  WordSet words;
  std::size_t seen = 0;
  for (const Word& sentence : sentences) {
    if (seen++ % (1 + sentences.size() / parsed_sentences) == 0) words.insert(sentence);
  }
  for (Word input : sample.inputs) {
    input.resize(std::min(input.size(), length));
    words.insert(input);
  }
  return words;
}

std::string show_derivation(const Derivation& derivation, Side side) {
  return fmt::format("the {} derivation [{}]", side == Side::leftmost ? "leftmost" : "rightmost",
                     fmt::join(derivation, " "));
}

Difference compare_derivations(const Grammar& grammar, Side side, const Derivations& expected,
                               const Derivations& got) {
  const std::optional<Derivation> derivation = first_different_key(expected, got);
  if (!derivation) return std::nullopt;
  const auto show = [&](const Derivations& all) {
    return all.contains(*derivation) ? show_word(grammar, all.at(*derivation)) : "nothing";
  };
  return Mismatch{.expected = show(expected) + " by " + show_derivation(*derivation, side),
                  .got = show(got)};
}

// Derivation → tree → derivation is the identity, and keeps the sentence.
Difference check_trees(const Grammar& grammar, Side side, const Derivations& derivations,
                       const DerivationEngine& engine) {
  for (const auto& [derivation, sentence] : derivations) {
    const std::optional<Tree> tree = reference::tree_of(grammar, derivation, side);
    if (!tree || reference::yield(grammar, *tree) != sentence) {
      return Mismatch{.expected = fmt::format("a tree of {} for {}", show_word(grammar, sentence),
                                              show_derivation(derivation, side)),
                      .got = tree ? show_tree(grammar, *tree) : "no tree"};
    }
    if (const Derivation got = engine.derivation_of(grammar, *tree, side); got != derivation) {
      return Mismatch{
          .expected = show_derivation(derivation, side) + " of " + show_tree(grammar, *tree),
          .got = show_derivation(got, side)};
    }
  }
  return std::nullopt;
}

}  // namespace

const DerivationEngine& optimized_derivation_engine() {
  static constexpr DerivationEngine engine{
      .words_up_to = optimized::words_up_to,
      .parser = optimized::chart_parser,
      .derivations = optimized::derivations,
      .derivation_of = optimized::derivation_of,
  };
  return engine;
}

Outcome languages_agree(const GrammarCase& sample, const DerivationEngine& engine, Budget& budget) {
  const Grammar& grammar = sample.grammar;
  const auto list = [&](std::size_t length, Budget& steps) {
    return reference::words_up_to(grammar, length, steps);
  };
  const auto [length, sentences] = up_to_horizon(longest_word, language_steps, list, budget);
  if (auto found =
          compare_languages(grammar, sentences, engine.words_up_to(grammar, length, budget))) {
    return between_engines(found);
  }
  const WordParser parser = engine.parser(grammar, budget);
  for (const Word& word : words_to_parse(sample, sentences, length)) {
    if (auto found = compare_membership(sentences.contains(word), parser(word, 0, budget).accept)) {
      found->expected += " " + show_word(grammar, word);
      return between_engines(found);
    }
  }
  return Agree{};
}

Outcome derivations_agree(const GrammarCase& sample, const DerivationEngine& engine,
                          Budget& budget) {
  const Grammar& grammar = sample.grammar;
  for (const Side side : {Side::leftmost, Side::rightmost}) {
    const auto list = [&](std::size_t max_steps, Budget& steps) {
      return reference::derivations(grammar, side, max_steps, steps);
    };
    const auto [bound, expected] =
        up_to_horizon(longest_derivation, derivation_steps, list, budget);
    const Derivations got = engine.derivations(grammar, side, bound, budget);
    Difference found = compare_derivations(grammar, side, expected, got);
    if (!found) found = check_trees(grammar, side, expected, engine);
    if (found) return between_engines(found);
  }
  return Agree{};
}

}  // namespace parsecheck
