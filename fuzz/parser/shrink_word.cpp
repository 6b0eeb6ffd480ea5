#include "fuzz/parser/sentences.hpp"

#include <algorithm>
#include <set>

namespace parsecheck {
namespace {

// Dropping every run of a longer word would take cubic memory.
constexpr std::size_t longest_for_all_runs = 60;

bool is_simpler_word(const Word& one, const Word& other) {
  return one.size() != other.size() ? one.size() < other.size() : one < other;
}

std::vector<Word> without_runs(const Word& word) {
  std::vector<Word> words;
  const std::size_t stride = 1 + word.size() / longest_for_all_runs;
  for (std::size_t begin = 0; begin < word.size(); begin += stride) {
    for (std::size_t end = begin + 1; end <= word.size(); end += stride) {
      words.push_back(spliced(word, begin, end));
      words.push_back(part_of(word, begin, end));
    }
  }
  return words;
}

}  // namespace

std::vector<Constituent> constituents_of(const Grammar& grammar, const Tree& tree) {
  std::vector<Constituent> constituents;
  std::vector<std::size_t> open;
  std::size_t position = 0;
  for (const RuleId rule : tree.rules) {
    open.push_back(constituents.size());
    constituents.push_back({rule, position});
    while (!open.empty()) {
      Constituent& constituent = constituents[open.back()];
      const Word& rhs = grammar.rules[constituent.rule].rhs;
      constituent.cuts.push_back(position);
      if (constituent.cuts.size() > rhs.size()) {
        constituent.end = position;
        open.pop_back();
      } else if (grammar.is_terminal(rhs[constituent.cuts.size() - 1])) {
        ++position;
      } else {
        break;
      }
    }
  }
  return constituents;
}

Word spliced(Word word, std::size_t begin, std::size_t end, const Word& part) {
  const auto at = [&](std::size_t index) {
    return word.begin() + static_cast<std::ptrdiff_t>(index);
  };
  word.insert(word.erase(at(begin), at(end)), part.begin(), part.end());
  return word;
}

Word part_of(const Word& word, std::size_t begin, std::size_t end) {
  return spliced(spliced(word, end, word.size()), 0, begin);
}

std::vector<Word> simpler_words(const Word& word, const std::vector<Tree>& trees,
                                const Grammar& grammar, const Sentences& sentences) {
  std::set<Word, decltype(&is_simpler_word)> candidates(is_simpler_word);
  const auto add = [&](const std::optional<Word>& candidate) {
    if (candidate && is_simpler_word(*candidate, word)) candidates.insert(*candidate);
  };
  for (const Word& candidate : without_runs(word)) add(candidate);
  for (const Tree& tree : trees) {
    for (const Constituent& constituent : constituents_of(grammar, tree)) {
      const Symbol symbol = grammar.rules[constituent.rule].lhs;
      add(sentences.using_rule(constituent.rule, word.size()));
      add(sentences.in_context(symbol, part_of(word, constituent.begin, constituent.end),
                               word.size()));
      if (const auto shortest = sentences.finished({symbol}, constituent.end - constituent.begin)) {
        add(spliced(word, constituent.begin, constituent.end, *shortest));
      }
    }
  }
  return {candidates.begin(), candidates.end()};
}

Word shrunk_word(Word word, const Grammar& grammar, const Sentences& sentences,
                 const std::function<std::vector<Tree>(const Word&)>& trees_of,
                 const std::function<bool(const Word&)>& fails) {
  while (true) {
    const std::vector<Word> candidates = simpler_words(word, trees_of(word), grammar, sentences);
    const auto found = std::ranges::find_if(candidates, fails);
    if (found == candidates.end()) return word;
    word = *found;
  }
}

}  // namespace parsecheck
