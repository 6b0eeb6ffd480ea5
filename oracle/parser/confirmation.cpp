// Asks the proved program whether a finding's expected answer is right. A finding holds that answer
// only as text, so the text is parsed here.

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "formats/answers/grammar_text.hpp"
#include "formats/text/text.hpp"
#include "oracle/parser/engine.hpp"
#include "oracle/parser/judges.hpp"
#include "oracle/parser/parser.hpp"
#include "oracle/proved/questions.hpp"

namespace parsecheck {
namespace {

constexpr std::uint64_t steps_for_trees = 300'000'000;

// Confirms an answer such as "First(S) = {…}", "Follow_2(S) has a b" or "S is not nullable".
// Returns nothing for other answers.
std::optional<Confirmation> confirm_set(const GrammarCase& subject, const std::string& expected,
                                        std::size_t tool_k, Prover& prover) {
  const Grammar& grammar = subject.grammar;
  const bool is_first = expected.starts_with("First");
  const std::string title = is_first ? "First" : "Follow";
  std::size_t k = tool_k;
  const bool names_k = expected.starts_with(title + '_');
  if (names_k) std::from_chars(&expected[title.size() + 1], &expected.back(), k);
  for (const Symbol symbol : grammar.nonterminals()) {
    const std::string name = show_symbol(grammar, symbol);
    if (expected == name + " is nullable" || expected == name + " is not nullable") {
      const bool is = prover.load_with_sets(grammar, 0).nullable[symbol];
      const std::string truth = name + (is ? " is nullable" : " is not nullable");
      return Confirmation::settled(expected == truth, truth);
    }
    const std::string set =
        fmt::format("{}{}({})", title, names_k ? fmt::format("_{}", k) : "", name);
    if (!expected.starts_with(set + ' ')) continue;
    const ProvedSets sets = prover.load_with_sets(grammar, k);
    const WordSet& words = (is_first ? sets.first : sets.follow)[symbol];
    const std::string truth = set + " = " + show_reported_set(grammar, words);
    const auto is_named = [&](const Word& word) {
      return expected == set + " has " + show_word(grammar, word) ||
             expected == set + " lacks " + show_word(grammar, word);
    };
    if (expected.starts_with(set + " has "))
      return Confirmation::settled(std::ranges::any_of(words, is_named), truth);
    if (expected.starts_with(set + " lacks ")) {
      return Confirmation::settled(std::ranges::none_of(words, is_named), truth);
    }
    return Confirmation::settled(
        expected == truth || expected == set + " = " + show_words(grammar, words), truth);
  }
  return std::nullopt;
}

// A finding shows trees only as text. So we parse the word again, check that we get the trees
// shown, and send those.
Confirmation confirm_trees(const Grammar& grammar, const Word& word, std::size_t count,
                           const std::vector<std::string_view>& shown, Prover& prover) {
  Budget budget(steps_for_trees);
  const std::vector<Tree> trees =
      confirming_engine().parser(grammar, budget)(word, max_compared_trees + 1, budget).trees;
  const auto is_made = [&](std::string_view text) {
    return text == "…" || std::ranges::any_of(trees, [&](const Tree& tree) {
             return clipped(show_tree(grammar, tree), 300) == text;
           });
  };
  if (trees.size() < count || !std::ranges::all_of(shown, is_made)) {
    return Confirmation::uncovered("the word is a sentence, but the expected trees were not found");
  }
  const auto is_huge = [](const Tree& tree) { return tree.rules.size() > max_claimed_nodes; };
  if (std::ranges::any_of(trees, is_huge))
    return Confirmation::uncovered("a tree is too large to send");
  if (!prover.are_trees({{word, trees}})[0])
    return Confirmation::settled(false, "the checker rejects the trees");
  return Confirmation::settled(
      true, fmt::format("the word has at least {}", counted(trees.size(), "parse tree")));
}

}  // namespace

Confirmation confirm_about_grammar(const Case& any, const Mismatch& mismatch, std::size_t k,
                                   Prover& prover) {
  const auto& subject = as<GrammarCase>(any);
  std::string_view expected = mismatch.expected;
  if (auto set = confirm_set(subject, mismatch.expected, k, prover)) return *set;
  if (subject.inputs.size() != 1) return {};
  const Grammar& grammar = subject.grammar;
  prover.load(grammar);
  // Under precedence, an error position is that of a table, which no theorem is about.
  if (grammar.precedence.empty() &&
      (expected.starts_with("an error") || expected.starts_with("rejected"))) {
    const ProvedVerdict proved = proved_verdicts(prover, grammar, subject.inputs)[0];
    if (auto error = confirm_error(grammar, proved, expected)) return *error;
  }

  // "2 trees" with one a line, "at least 1 tree: S(a)", or "accepted, as S(a)".
  std::size_t count = 0;
  std::vector<std::string_view> shown;
  if (expected.starts_with("at least ")) expected.remove_prefix(sizeof "at least");
  const char* after_count = std::from_chars(expected.begin(), expected.end(), count).ptr;
  const bool lists_trees = count > 0 && std::string_view(after_count).starts_with(" tree");
  if (expected.starts_with("1 tree: ")) {
    shown = {expected.substr(sizeof "1 tree:")};
  } else if (lists_trees) {
    shown = lines_of(expected);
    shown.erase(shown.begin());
  }
  // If both tables accept, or both reject, the finding is about the tree or the error position, and
  // confirming the verdict would say nothing.
  const std::string_view got = mismatch.got;
  const bool accepts = lists_trees || expected.starts_with("accept");
  if (!accepts && (!expected.starts_with("reject") || got.starts_with("by its table, reject"))) {
    return {};
  }
  if (expected.starts_with("accepted, as ") && got.starts_with("by its table, accept")) {
    shown = {expected.substr(sizeof "accepted, as")};
  }

  if (!prover.are_sentences(subject.inputs)[0])
    return Confirmation::settled(!accepts, "the word is no sentence");
  if (!grammar.precedence.empty()) return Confirmation::uncovered("the proofs know no precedence");
  if (!lists_trees && shown.empty())
    return Confirmation::settled(accepts, "the word is a sentence");
  return confirm_trees(grammar, subject.inputs[0], count, shown, prover);
}

}  // namespace parsecheck
