#include "fuzz/recognizer/properties.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "formats/answers/grammar_text.hpp"
#include "formats/grammar/grammar_file.hpp"
#include "formats/regex/pattern.hpp"
#include "oracle/difference.hpp"
#include "oracle/scanner/engine.hpp"
#include "reference/parse/parse.hpp"
#include "reference/sets/sets.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t listed_trees = 12;

// A way down a tree: a rule, then a position in it and the rule that is used there, and so on.
using Descent = std::vector<std::size_t>;

std::size_t rules_on(const Descent& descent) { return (descent.size() + 1) / 2; }

// Adds the descents of up to k rules in the subtree whose root is `*next`, and moves past that
// subtree. Returns those that start at the root.
std::set<Descent> add_descents(const Grammar& grammar, std::vector<RuleId>::const_iterator& next,
                               std::size_t k, std::set<Descent>& all) {
  const RuleId rule = *next++;
  std::set<Descent> from_root{Descent{rule}};
  for (std::size_t at = 0; at < grammar.rules[rule].rhs.size(); ++at) {
    if (grammar.is_terminal(grammar.rules[rule].rhs[at])) continue;
    for (Descent below : add_descents(grammar, next, k, all)) {
      below.insert(below.begin(), {rule, at});
      if (rules_on(below) <= k) from_root.insert(below);
    }
  }
  all.insert(from_root.begin(), from_root.end());
  return from_root;
}

// The number of descents of k rules that start with this one.
std::size_t count_descents(const Grammar& grammar, const std::vector<RuleId>& useful, RuleId rule,
                           std::size_t k) {
  if (k == 1) return 1;
  std::size_t count = 0;
  for (const Symbol symbol : grammar.rules[rule].rhs) {
    for (const RuleId below : useful) {
      if (grammar.rules[below].lhs == symbol)
        count += count_descents(grammar, useful, below, k - 1);
    }
  }
  return count;
}

Difference wrong_test(const Grammar& grammar, const Lexicon& lexicon, const SuiteTest& test,
                      bool is_sentence, const WordParser& parse, Budget& budget) {
  const char* claim = is_sentence ? "a sentence" : "a near miss";
  const char* truth = is_sentence ? " is rejected" : " is accepted";
  if (parse(test.word, 0, budget).accept != is_sentence) {
    return Mismatch{show_word(grammar, test.word) + truth, claim};
  }
  if (word_by_reference(lexicon, test.text, budget) == test.word) return std::nullopt;
  return Mismatch{"a text of " + show_word(grammar, test.word), show_text(test.text)};
}

// One automaton gets all the words, as it does in a campaign.
Difference wrong_screening(const Language& language, const std::vector<Word>& words,
                           const SuiteEngine& engine, const WordParser& parse, Budget& budget) {
  optimized::EarleyAutomaton automaton(language.bare_rules());
  const auto shown = [&](const ParseResult& result) {
    return result.accept ? "accept"
                         : fmt::format("an error at {}, where one of {} may come", result.error_at,
                                       show_word(language.grammar(), result.expected));
  };
  for (const Word& word : words) {
    const std::string right = shown(parse(word, 0, budget));
    const std::string got = shown(engine.screen(automaton, word, budget));
    if (got != right) return Mismatch{right + " for " + show_word(language.grammar(), word), got};
  }
  return std::nullopt;
}

// What is covered, and what there is to cover, are known exactly if no tree is ruled out.
Difference wrong_totals(const Grammar& grammar, const Cover& cover, std::size_t k) {
  const std::vector<RuleId> useful = reference::useful_rules(grammar);
  std::size_t paths = 0;
  for (const RuleId rule : useful) paths += count_descents(grammar, useful, rule, k);
  if (cover.paths != paths) {
    return Mismatch{fmt::format("{} paths of {} rules", paths, k), std::to_string(cover.paths)};
  }
  if (!grammar.precedence.empty()) return std::nullopt;
  for (const RuleId rule : cover.missed_rules) {
    if (std::ranges::count(useful, rule) == 0) continue;
    return Mismatch{"a sentence with " + show_rule(grammar, rule), "none"};
  }
  if (cover.covered_paths == paths) return std::nullopt;
  return Mismatch{fmt::format("{} covered paths", paths), std::to_string(cover.covered_paths)};
}

Difference overstated(const Grammar& grammar, const Cover& cover, std::size_t k,
                      const std::set<Descent>& seen) {
  for (const RuleId rule : grammar.rule_ids()) {
    if (seen.contains({rule}) || std::ranges::count(cover.missed_rules, rule) > 0) continue;
    return Mismatch{"no sentence has " + show_rule(grammar, rule), "it is covered"};
  }
  const std::size_t paths = std::ranges::count(seen, k, rules_on);
  if (cover.covered_paths <= paths) return std::nullopt;
  return Mismatch{fmt::format("the sentences have {} paths of {} rules", paths, k),
                  std::to_string(cover.covered_paths)};
}

}  // namespace

Outcome suites_hold(const GrammarCase& sample, const SuiteEngine& engine, Budget& budget) {
  const Grammar& grammar = sample.grammar;
  const std::size_t k = std::clamp<std::size_t>(sample.k, 1, grammar.rules.size() <= 4 ? 3 : 2);
  const Lexicon lexicon = literal_lexicon({grammar});
  Language language(grammar, {}, optimized_grammar_engine());
  language.share_budget(budget);
  TextWriter writer(language, lexicon, {}, true);
  const Sentences sentences(grammar, writer.unwritable());
  const SuiteSource source{language, sentences, writer};
  const Cover cover = engine.cover(source, k, 4);
  budget.spend();  // a cover that has run out of steps is not judged

  const WordParser parse = reference::parser(grammar, budget);
  for (const bool is_sentence : {true, false}) {
    for (const SuiteTest& test : is_sentence ? cover.sentences : engine.misses(source, 4)) {
      if (auto wrong = wrong_test(grammar, lexicon, test, is_sentence, parse, budget))
        return *wrong;
    }
  }
  if (auto wrong = wrong_totals(grammar, cover, k)) return *wrong;
  if (grammar.precedence.empty()) {
    if (auto wrong = wrong_screening(language, sample.inputs, engine, parse, budget)) return *wrong;
  }

  std::set<Descent> seen;
  bool saw_every_tree = true;
  for (const SuiteTest& test : cover.sentences) {
    const ParseResult result = parse(test.word, listed_trees, budget);
    saw_every_tree = saw_every_tree && result.count == std::to_string(result.trees.size());
    for (const Tree& tree : result.trees) {
      auto root = tree.rules.begin();
      add_descents(grammar, root, k, seen);
    }
  }
  const Difference wrong = overstated(grammar, cover, k, seen);
  if (wrong && !saw_every_tree) return Skip{"too many trees to confirm the coverage", true};
  return between_engines(wrong);
}

}  // namespace parsecheck
