// Looks for a word that just one of two grammars accepts. Such a word usually needs a rule that the
// other grammar lacks, so sentences are derived through those rules. Each is parsed with both
// grammars, and shrunk if they disagree.

#include "queries/compare/compare.hpp"

#include <algorithm>
#include <set>

#include "fuzz/parser/sentences.hpp"
#include "reference/parse/parse.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t sentences_per_round = 2'000;

// Each rule as a list of names, with the associativity of its terminals. Precedence levels are left
// out, since adding one level would renumber the others and make their rules look changed.
std::vector<std::vector<std::string>> rule_texts(const Grammar& grammar) {
  std::vector<std::string> names = grammar.names;
  for (const Symbol terminal : grammar.terminals())
    names[terminal] = '\n' + std::to_string(terminal);
  for (const PrecedenceLevel& level : grammar.precedence) {
    for (const Symbol terminal : level.terminals)
      names[terminal] += "lrnp"[static_cast<int>(level.associativity)];
  }
  std::vector<std::vector<std::string>> texts;
  for (const Rule& rule : grammar.rules) {
    auto& text =
        texts.emplace_back(std::vector{names[rule.lhs], rule.prec ? names[*rule.prec] : ""});
    for (const Symbol symbol : rule.rhs) text.push_back(names[symbol]);
  }
  return texts;
}

// Makes sentences of one language that the other is likely to lack.
class SentenceSource {
 public:
  SentenceSource(const Language& language, const Language& other)
      : language_(language),
        sentences_(language.grammar(), language.barred()),
        suspects_(rules_not_in(language.grammar(), other.grammar())) {
    std::erase_if(suspects_, [&](RuleId rule) { return !sentences_.is_useful(rule); });
    for (const RuleId rule : grammar().rule_ids()) {
      if (sentences_.is_useful(rule)) useful_.push_back(rule);
    }
  }

  // A suspect is a rule that the other grammar lacks. First comes a shortest sentence for each,
  // then random sentences that use one. A change of precedence can affect any rule, so some use
  // others.
  std::optional<Word> next(Random& random) {
    if (useful_.empty()) return std::nullopt;
    std::optional<Tree> tree;
    if (made_ < suspects_.size()) {
      tree = sentences_.tree_with({{suspects_[made_++]}}, 0);
    } else {
      const RuleId rule =
          random.pick(suspects_.empty() || random.percent(20) ? useful_ : suspects_);
      tree = sentences_.tree_around({{rule}}, random.below(40), random);
    }
    return tree ? reference::yield(grammar(), *tree) : std::nullopt;
  }

  Word shrunk(const Word& word, const std::function<bool(const Word&)>& differs) const {
    const auto trees_of = [&](const Word& parsed) { return language_.parse(parsed, 1).trees; };
    return shrunk_word(word, grammar(), sentences_, trees_of, differs);
  }

 private:
  const Grammar& grammar() const { return language_.grammar(); }

  const Language& language_;
  Sentences sentences_;
  std::vector<RuleId> suspects_;
  std::vector<RuleId> useful_;
  std::size_t made_ = 0;
};

}  // namespace

std::vector<RuleId> rules_not_in(const Grammar& grammar, const Grammar& other) {
  const auto ours = rule_texts(grammar);
  const auto theirs = rule_texts(other);
  const std::set known(theirs.begin(), theirs.end());
  std::vector<RuleId> rules;
  for (const RuleId rule : grammar.rule_ids()) {
    if (!known.contains(ours[rule])) rules.push_back(rule);
  }
  return rules;
}

Comparison find_difference(const Language& first, const Language& second,
                           const ComparisonLimits& limits) {
  std::array sources{SentenceSource(first, second), SentenceSource(second, first)};
  const auto differs = [&](const Word& word) {
    try {
      return !limits.deadline.passed(Deadline::shrinking_grace) &&
             first.contains(word) != second.contains(word);
    } catch (const OutOfBudget&) {
      return false;
    }
  };
  const auto probe = [&](std::size_t round) {
    Random random(round);
    std::optional<Word> best;
    // Shrinking can get stuck, so several words are shrunk and the shortest is kept.
    for (std::size_t turn = 0, left = 8; turn < sentences_per_round && left > 0; ++turn) {
      if (limits.deadline.passed()) break;
      const std::optional<Word> word = sources[turn % 2].next(random);
      if (!word || !differs(*word)) continue;
      const Word small = sources[first.contains(*word) ? 0 : 1].shrunk(*word, differs);
      if (!best || small.size() < best->size()) best = small;
      --left;
    }
    return best;
  };
  return compare_languages(first, second, limits, probe);
}

}  // namespace parsecheck
