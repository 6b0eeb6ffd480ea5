#include "fuzz/parser/sentences.hpp"

#include <algorithm>
#include <set>

namespace parsecheck {
namespace {

void add_shortest_words(std::set<Word>& words, Symbol terminal_count, std::size_t count) {
  for (std::vector<Word> level{{}}; !level.empty() && level.size() <= count;) {
    words.insert(level.begin(), level.end());
    count -= level.size();
    if (level.size() * terminal_count > count || level[0].size() == 6) return;
    std::vector<Word> longer;
    for (const Word& word : level) {
      for (Symbol next = 0; next < terminal_count; ++next)
        longer.emplace_back(word).push_back(next);
    }
    level = std::move(longer);
  }
}

std::vector<Word> varied_sentences(const Grammar& grammar, Random& random, std::size_t count,
                                   std::size_t max_length) {
  const Sentences sentences(grammar);
  std::set<Word> found;
  const auto add = [&](const std::optional<Word>& word) {
    if (word && found.size() < count) found.insert(*word);
  };
  std::vector<RuleId> rules(grammar.rule_ids().begin(), grammar.rule_ids().end());
  random.shuffle(rules);
  for (const RuleId rule : rules) add(sentences.using_rule(rule, max_length));
  for (std::size_t turn = 0; turn < 2 * count && found.size() < count && !rules.empty(); ++turn) {
    const RuleId rule = random.pick(rules);
    const Word& rhs = grammar.rules[rule].rhs;
    const std::size_t position = random.below(rhs.size() + 1);
    if (position < rhs.size() && !sentences.rules_of(rhs[position]).empty()) {
      add(sentences.using_pair(rule, position, random.pick(sentences.rules_of(rhs[position])),
                               max_length));
    } else if (turn % 2 == 0) {
      add(sentences.bushy(random, 1 + random.below(std::min<std::size_t>(max_length, 24))));
    }
  }
  return {found.begin(), found.end()};
}

}  // namespace

Word near_miss(Word word, Symbol terminal_count, Random& random) {
  if (terminal_count == 0) return word;
  if (word.empty()) return {random.below(terminal_count)};
  const auto place = word.begin() + random.below(word.size());
  switch (random.below(7)) {
    case 0:
      word.erase(place);
      break;
    case 1:
      word.erase(place, word.end());
      break;
    case 2:
      word.insert(place, random.below(terminal_count));
      break;
    case 3:
      word.push_back(random.below(terminal_count));
      break;
    case 4:
      word.insert(place, Symbol{*place});
      break;
    case 5:
      std::swap(*place, random.pick(word));
      break;
    default:
      *place = random.below(terminal_count);
  }
  return word;
}

std::size_t word_length_for(const Grammar& grammar, std::size_t longest) {
  const Sentences sentences(grammar);
  const std::size_t usual = 9 + grammar.rules.size() / 4;
  std::size_t length = usual;
  for (const RuleId rule : grammar.rule_ids()) {
    const std::size_t symbols = grammar.rules[rule].rhs.size();
    if (symbols > 6) length = std::max(length, usual + 2 * symbols);
    if (const auto word = sentences.using_rule(rule, longest)) {
      length = std::max(length, word->size() + 2);
    }
  }
  return length;
}

std::vector<Word> test_words(const Grammar& grammar, Random& random, std::size_t count,
                             std::size_t max_length) {
  std::vector<Word> seeds = varied_sentences(grammar, random, (count + 1) / 2, max_length);
  std::set<Word> words(seeds.begin(), seeds.end());
  add_shortest_words(words, grammar.terminal_count, std::max<std::size_t>(count / 4, 1));
  if (seeds.empty()) seeds.emplace_back();
  for (std::size_t turn = 0; turn < count && words.size() < count; ++turn) {
    Word word = near_miss(random.pick(seeds), grammar.terminal_count, random);
    if (random.percent(20)) {
      // The start of one sentence and the end of another find lookaheads that leak between them.
      const Word& other = random.pick(seeds);
      word.resize(random.below(word.size() + 1));
      word.insert(word.end(), other.begin() + random.below(other.size() + 1), other.end());
    }
    if (word.size() <= max_length + 1) words.insert(std::move(word));
  }
  std::vector<Word> sorted(words.begin(), words.end());
  std::ranges::stable_sort(sorted, {}, &Word::size);
  return sorted;
}

std::vector<Word> deep_words(const Grammar& grammar, Random& random, std::size_t count,
                             std::size_t length) {
  const Sentences sentences(grammar);
  std::set<Word> words;
  for (std::size_t turn = 0; turn < count; ++turn) {
    const std::optional<Word> word = sentences.deep(random, length);
    if (word && words.insert(*word).second) {
      words.insert(near_miss(*word, grammar.terminal_count, random));
    }
  }
  return {words.begin(), words.end()};
}

}  // namespace parsecheck
