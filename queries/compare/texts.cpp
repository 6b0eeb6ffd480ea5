// Compares the texts that two files accept. Their words may differ, or their lexers may read some
// text differently. So sentences are written out, and one token at a time is spelled as a text on
// which the lexers disagree.

#include <algorithm>

#include "formats/lark/lark.hpp"
#include "optimized/equivalence/lexers.hpp"
#include "optimized/scanner/lexer.hpp"
#include "optimized/scanner/speller.hpp"
#include "oracle/scanner/engine.hpp"
#include "queries/compare/compare.hpp"
#include "queries/compare/sentence_source.hpp"

namespace parsecheck {
namespace {

constexpr std::uint64_t steps_for_lexers = 400'000'000;
constexpr std::size_t texts_per_round = 2'000;
constexpr std::size_t most_places = 6;  // in one sentence, at which a text is tried

std::optional<Word> word_of_text(optimized::Lexer& lexer, const std::string& text) {
  Budget budget(steps_for_lexers);
  optimized::LexedText lexed = lexer.read(text, budget);
  return lexed.error.empty() ? std::optional(std::move(lexed.word)) : std::nullopt;
}

std::array<std::optional<Word>, 2> words_by_reference(const FilePair& pair,
                                                      const std::string& text) {
  std::array<std::optional<Word>, 2> words;
  for (const std::size_t side : {0, 1}) {
    Budget budget(steps_for_lexers);
    words[side] = word_by_reference(pair.lexers[side].lexicon, text, budget);
  }
  return words;
}

optimized::LexersCompared lexers_compared(const FilePair& pair) {
  // Two grammars of characters have been cut into the same terminals.
  if (pair.files[0].is_of_characters && pair.files[1].is_of_characters) return {.equal = true};
  return within(steps_for_lexers,
                [&](Budget& budget) {
                  return optimized::compare_lexers(pair.lexers[0].lexicon, pair.lexers[1].lexicon,
                                                   budget);
                })
      .value_or(optimized::LexersCompared{});
}

// Whether the other lexer reads each of this side's sentences as its own lexer does.
bool is_followed(const FilePair& pair, std::size_t side, const Language& language) {
  const auto prove = [&](Budget& budget) {
    // Two terminals are neighbours if one is in Follow_1 of a symbol that derives the other alone.
    Grammar grammar = language.bare_rules();
    const Symbol first_copy = grammar.symbol_count();
    for (Rule& rule : grammar.rules) {
      for (Symbol& symbol : rule.rhs) symbol += grammar.is_terminal(symbol) ? first_copy : 0;
    }
    for (const Symbol terminal : grammar.terminals()) {
      grammar.names.emplace_back();
      grammar.rules.push_back({first_copy + terminal, {terminal}});
    }
    const WordSets follow = language.engine().follow_sets(grammar, 1, budget);
    return optimized::follows_lexer(
        pair.lexers[side].lexicon, pair.lexers[1 - side].lexicon,
        [&](Symbol one, Symbol next) { return follow[first_copy + one].contains({next}); }, budget);
  };
  return within(steps_for_lexers, prove).value_or(false);
}

// Writes the sentences of one side.
struct SideWriter {
  SideWriter(const Lexicon& lexicon, const Language& language, const Language& other)
      : lexer(lexicon, setup), speller(lexicon, setup), source(language, other, mute(language)) {}

  // The sentence as text, and then with the difference in each place where it fits.
  std::vector<std::string> texts_of(const Word& word, const std::string& difference,
                                    const Word& tokens) {
    Budget budget(steps_for_lexers);
    const std::optional<std::string> text = speller.spell(word, budget).text;
    if (!text) return {};
    std::vector<std::string> texts{*text};
    const optimized::LexedText lexed = lexer.read(*text, budget);
    for (std::size_t at = 0; at + tokens.size() <= word.size() && !difference.empty(); ++at) {
      if (texts.size() > most_places || part_of(word, at, at + tokens.size()) != tokens) continue;
      const std::size_t begin = at < word.size() ? lexed.starts[at].offset : text->size();
      const std::size_t end = tokens.empty() ? begin : lexed.ends[at + tokens.size() - 1];
      texts.push_back(text->substr(0, begin) + difference + text->substr(end));
    }
    return texts;
  }

  // The terminals that cannot be written.
  Word mute(const Language& language) {
    Word terminals = language.barred();
    for (const Symbol terminal : language.grammar().terminals()) {
      if (!speller.can_spell(terminal, setup)) terminals.push_back(terminal);
    }
    return terminals;
  }

  Budget setup{steps_for_lexers};
  optimized::Lexer lexer;
  optimized::Speller speller;
  SentenceSource source;
};

class TextSearch {
 public:
  TextSearch(const FilePair& pair, const ComparisonQuery& query, const Language& first,
             const Language& second)
      : pair_(pair),
        limits_(query.limits),
        question_(pair.question(query)),
        sides_{&first, &second},
        writers_{SideWriter(pair.lexers[0].lexicon, first, second),
                 SideWriter(pair.lexers[1].lexicon, second, first)} {}

  // Tries one sentence of a side. `difference` is a text on which the lexers disagree, if any, and
  // `tokens` is what this side reads it as.
  void try_sentence(std::size_t side, const Word& word, const std::string& difference = "",
                    const Word& tokens = {}) try {
    const auto telling_text = [&](const Word& each) -> std::optional<std::string> {
      for (const std::string& text : writers_[side].texts_of(each, difference, tokens)) {
        const std::array words{word_of_text(writers_[0].lexer, text),
                               word_of_text(writers_[1].lexer, text)};
        if (excess_in(sides_, words, question_)) return text;
      }
      return std::nullopt;
    };
    if (!telling_text(word)) return;
    confirm(*telling_text(writers_[side].source.shrunk(word, [&](const Word& each) {
      return !limits_.deadline.passed(Deadline::shrinking_grace) && telling_text(each);
    })));
  } catch (const OutOfBudget&) {
    return;
  }

  void run_round(std::size_t round, const std::vector<optimized::MatchDifference>& differences) {
    Random random(round);
    for (std::size_t turn = 0; turn < texts_per_round && !result.word; ++turn) {
      if (limits_.deadline.passed()) return;
      const std::size_t side = question_.only.value_or(turn % 2);
      SentenceSource& source = writers_[side].source;
      if (differences.empty() || turn % 8 >= 6) {
        if (const auto word = source.next(random)) try_sentence(side, *word);
        continue;
      }
      // Each difference is first tried in a shortest sentence.
      const std::size_t number = tried_[side]++;
      const auto& [text, terminals] = differences[number % differences.size()];
      const std::optional<Word> tokens =
          terminals[side] ? Word{*terminals[side]} : word_of_text(writers_[side].lexer, text);
      if (!tokens) continue;
      const auto word = tokens->empty() ? source.next(random)
                                        : source.with_terminal(tokens->front(),
                                                               number < differences.size(), random);
      if (word) try_sentence(side, *word, text, *tokens);
    }
  }

  Comparison result;

 private:
  void confirm(const std::string& text) {
    const std::array words = words_by_reference(pair_, text);
    std::optional<Excess> excess = excess_in(sides_, words, question_, true);
    if (!excess || words[excess->side]->size() > limits_.length.value_or(SIZE_MAX)) return;
    result = {.word = words[excess->side],
              .accepted_by = excess->side,
              .trees = std::move(excess->trees),
              .text = text};
  }

  const FilePair& pair_;
  const ComparisonLimits& limits_;
  Question question_;
  std::array<const Language*, 2> sides_;
  std::array<SideWriter, 2> writers_;
  std::array<std::size_t, 2> tried_{};
};

}  // namespace

LexerVerdict verdict_on_lexers(const FilePair& pair) try {
  const optimized::LexersCompared compared = lexers_compared(pair);
  for (const optimized::MatchDifference& difference : compared.differences) {
    const std::array words = words_by_reference(pair, difference.text);
    if (words[0] != words[1]) return {.text = difference.text};
  }
  const auto& [first, second] = pair.files;
  if (!first.lark_lexer && !second.lark_lexer) return {.equal = compared.equal};
  return {.equal = first.lark_lexer && second.lark_lexer &&
                   first.lark_lexer->splits_like(*second.lark_lexer)};
} catch (const OutOfBudget&) {
  return {};
}

Comparison compare_texts(const FilePair& pair, const ComparisonQuery& query,
                         const GrammarEngine& engine) {
  const Language first = pair.language(0, query, engine, true);
  const Language second = pair.language(1, query, engine, true);
  const optimized::LexersCompared lexers = lexers_compared(pair);
  ComparisonLimits briefly = query.limits;
  briefly.rounds = 2;
  const Comparison of_words = find_difference(first, second, briefly, pair.question(query));
  if (of_words.because) {
    if (lexers.equal) return {.because = *of_words.because + ", and the lexers are equal"};
    if ((query.only == 1U || is_followed(pair, 0, first)) &&
        (query.only == 0U || is_followed(pair, 1, second))) {
      return {.because = *of_words.because + ", and the lexers read those sentences alike"};
    }
  }
  TextSearch search(pair, query, first, second);
  if (of_words.word) search.try_sentence(of_words.accepted_by, *of_words.word);
  // Texts of a given number of tokens cannot be listed, so --length allows only a few rounds.
  const std::size_t rounds = std::min(query.limits.rounds, query.limits.length ? 3 : SIZE_MAX);
  for (std::size_t round = 0;
       round < rounds && !search.result.word && !query.limits.deadline.passed(); ++round) {
    search.run_round(round, lexers.differences);
  }
  return search.result;
}

}  // namespace parsecheck
