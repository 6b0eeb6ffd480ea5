// Looks for a word that just one of two grammars accepts. Such a word usually needs a rule that the
// other grammar lacks, so sentences are derived through those rules. Each is parsed with both
// grammars, and shrunk if they disagree.

#include "queries/compare/compare.hpp"

#include <algorithm>
#include <set>

#include "queries/compare/sentence_source.hpp"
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

}  // namespace

SentenceSource::SentenceSource(const Language& language, const Language& other, const Word& barred)
    : language_(language),
      sentences_(language.grammar(), barred),
      suspects_(rules_not_in(language.grammar(), other.grammar())),
      users_(grammar().terminal_count) {
  std::erase_if(suspects_, [&](RuleId rule) { return !sentences_.is_useful(rule); });
  for (const RuleId rule : grammar().rule_ids()) {
    if (!sentences_.is_useful(rule)) continue;
    useful_.push_back(rule);
    for (const Symbol symbol : grammar().rules[rule].rhs) {
      if (grammar().is_terminal(symbol)) users_[symbol].push_back(rule);
    }
  }
  if (!suspects_.empty() || grammar().precedence == other.grammar().precedence) return;
  // The rules are the same, so the order of the operators may be what has changed.
  for (const PrecedenceLevel& level : grammar().precedence) {
    for (const Symbol terminal : level.terminals) {
      std::ranges::copy(users_[terminal], std::back_inserter(suspects_));
    }
  }
}

std::optional<Word> SentenceSource::through(RuleId rule, bool is_short, Random& random) const {
  const std::optional<Tree> tree = is_short
                                       ? sentences_.tree_with({{rule}}, 0)
                                       : sentences_.tree_around({{rule}}, random.below(40), random);
  return tree ? reference::yield(grammar(), *tree) : std::nullopt;
}

std::optional<Word> SentenceSource::next(Random& random) {
  if (useful_.empty()) return std::nullopt;
  if (made_ < suspects_.size()) return through(suspects_[made_++], true, random);
  const RuleId rule = random.pick(suspects_.empty() || random.percent(20) ? useful_ : suspects_);
  return through(rule, false, random);
}

std::optional<Word> SentenceSource::with_terminal(Symbol terminal, bool is_short,
                                                  Random& random) const {
  if (users_[terminal].empty()) return std::nullopt;
  return through(random.pick(users_[terminal]), is_short, random);
}

Word SentenceSource::shrunk(const Word& word,
                            const std::function<bool(const Word&)>& differs) const {
  const auto trees_of = [&](const Word& parsed) { return language_.parse(parsed, 1).trees; };
  return shrunk_word(word, grammar(), sentences_, trees_of, differs);
}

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
                           const ComparisonLimits& limits, const Question& question) {
  std::array sources{SentenceSource(first, second, first.barred()),
                     SentenceSource(second, first, second.barred())};
  const auto differs = [&](const Word& word) {
    try {
      return !limits.deadline.passed(Deadline::shrinking_grace) &&
             excess_in({&first, &second}, {word, word}, question).has_value();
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
      const std::optional<Word> word = sources[question.only.value_or(turn % 2)].next(random);
      if (!word || !differs(*word)) continue;
      const Word small = sources[first.contains(*word) ? 0 : 1].shrunk(*word, differs);
      if (!best || small.size() < best->size()) best = small;
      --left;
    }
    return best;
  };
  return compare_languages(first, second, question, limits, probe);
}

}  // namespace parsecheck
