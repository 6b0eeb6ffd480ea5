// Makes words that exercise each entry of an LR table. A shortest prefix leads the parser to the
// entry's state, and the entry's token comes next. The word is then completed, so that a wrong
// entry changes whether it is accepted.

#include "fuzz/parser/sentences.hpp"

#include <algorithm>
#include <set>

#include "oracle/parser/engine.hpp"
#include "oracle/parser/table_guide.hpp"

namespace parsecheck {
namespace {

constexpr std::uint64_t steps_for_words = 5'000'000;
constexpr std::size_t max_rules_to_split = 24;

struct Entry {
  std::size_t prefix;  // the index of a shortest word that leads to its state
  Symbol token;
};

std::set<Word> covering_words(const Grammar& grammar, Random& random, std::size_t count,
                              Budget& budget) {
  // An LALR state is reached by only one prefix here, and some of its lookaheads cannot follow that
  // prefix. The canonical LR table covers those too.
  const bool may_split = grammar.precedence.empty() && grammar.rules.size() <= max_rules_to_split;
  const LrMethod method = may_split && random.percent(50) ? LrMethod::lr : LrMethod::lalr;
  LrTable table = optimized_grammar_engine().lr_table(grammar, method, 1, budget);
  if (table.states.empty()) return {};
  const TableGuide guide(grammar, std::move(table), budget);
  std::vector<Word> prefixes;
  std::vector<Entry> filled;
  std::vector<Entry> empty;
  const auto visit = [&](StateId state, StateId /*same*/, const Word& prefix) {
    const auto add = [&](Symbol token) {
      const bool is_filled = guide.actions()[state].entries.contains(token);
      (is_filled ? filled : empty).push_back({prefixes.size(), token});
    };
    budget.spend(grammar.terminal_count);
    for (const Symbol token : grammar.terminals()) add(token);
    add(end_of_input);
    prefixes.push_back(prefix);
  };
  guide.walk(guide.actions(), visit, budget);

  // A wrong token goes into a sentence, so that a parser that overlooks it can go on to accept.
  const auto word_through = [&](const Entry& entry) {
    const Word& prefix = prefixes[entry.prefix];
    if (entry.token == end_of_input) return prefix;
    Word word = prefix;
    word.push_back(entry.token);
    if (const auto sentence = guide.completed(word, budget)) return *sentence;
    const Word near = guide.completed(prefix, budget).value_or(prefix);
    const std::size_t resumed = std::min(near.size(), prefix.size() + random.below(2));
    word.insert(word.end(), near.data() + resumed, near.data() + near.size());
    return word;
  };
  std::set<Word> words;
  const auto sample = [&](std::vector<Entry>& entries, std::size_t up_to) {
    random.shuffle(entries);
    for (const Entry& entry : entries) {
      if (words.size() >= up_to || budget.left() < steps_for_words / 10) return;
      words.insert(word_through(entry));
    }
  };
  sample(filled, 2 * count / 3);
  sample(empty, count);
  return words;
}

}  // namespace

std::vector<Word> table_words(const Grammar& grammar, Random& random, std::size_t count,
                              std::size_t max_length) {
  std::set<Word> words = within(steps_for_words, [&](Budget& budget) {
                           return covering_words(grammar, random, count, budget);
                         }).value_or(std::set<Word>{});
  std::erase_if(words, [&](const Word& word) { return word.size() > max_length; });
  return {words.begin(), words.end()};
}

}  // namespace parsecheck
