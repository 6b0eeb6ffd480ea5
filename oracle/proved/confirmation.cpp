#include "oracle/proved/confirmation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "formats/answers/grammar_text.hpp"
#include "formats/regex/pattern.hpp"
#include "oracle/parser/class_judge.hpp"
#include "oracle/parser/confirming_engine.hpp"
#include "oracle/parser/word_judge.hpp"

namespace parsecheck {
namespace {

constexpr std::uint64_t steps_for_trees = 300'000'000;

// The other checks use the same words of other things, such as a table with conflicts.
constexpr std::array covered_checks{
    "sets/symbols",       "sets/first",   "sets/follow",        "parse/chart",    "parse/table",
    "parse/default",      "parse/cyk",    "regular/lazy-dfa",   "regular/search", "scanner/default",
    "scanner/backing-up", "scanner/reps", "scanner/small-cache"};

Confirmation settled(bool agrees, std::string statement) {
  using enum Confirmation::Status;
  return {agrees ? confirmed : refuted, std::move(statement)};
}

Confirmation uncovered(std::string reason = "no theorem is about such an answer") {
  return {.statement = std::move(reason)};
}

bool starts_with_any(std::string_view text, std::initializer_list<std::string_view> beginnings) {
  return std::ranges::any_of(beginnings, [&](auto start) { return text.starts_with(start); });
}

// "First(S) = {…}", "Follow_2(S) has a b" or "S is not nullable". Nothing for other answers.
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
      return settled(expected == truth, truth);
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
      return settled(std::ranges::any_of(words, is_named), truth);
    if (expected.starts_with(set + " lacks ")) {
      return settled(std::ranges::none_of(words, is_named), truth);
    }
    return settled(expected == truth || expected == set + " = " + show_words(grammar, words),
                   truth);
  }
  return std::nullopt;
}

// The finding shows trees only as text, so they are made again, and must look the same.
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
    return uncovered("the word is a sentence, but the expected trees were not found");
  }
  const auto is_huge = [](const Tree& tree) { return tree.rules.size() > max_claimed_nodes; };
  if (std::ranges::any_of(trees, is_huge)) return uncovered("a tree is too large to send");
  if (!prover.are_trees({{word, trees}})[0]) return settled(false, "the checker rejects the trees");
  return settled(true,
                 fmt::format("the word has at least {}", counted(trees.size(), "parse tree")));
}

Confirmation confirm(const GrammarCase& subject, const Mismatch& mismatch, std::size_t k,
                     Prover& prover) {
  std::string_view expected = mismatch.expected;
  if (auto set = confirm_set(subject, mismatch.expected, k, prover)) return *set;
  if (subject.inputs.size() != 1) return uncovered();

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
  // Between two tables that accept, or two that reject, the verdict is not the point.
  const std::string_view got = mismatch.got;
  const bool accepts = lists_trees || expected.starts_with("accept");
  if (!accepts && (!expected.starts_with("reject") || got.starts_with("by its table, reject"))) {
    return uncovered();
  }
  if (expected.starts_with("accepted, as ") && got.starts_with("by its table, accept")) {
    shown = {expected.substr(sizeof "accepted, as")};
  }

  const Grammar& grammar = subject.grammar;
  prover.load(grammar);
  if (!prover.are_sentences(subject.inputs)[0]) return settled(!accepts, "the word is no sentence");
  if (!grammar.precedence.empty()) return uncovered("the proofs know no precedence");
  if (!lists_trees && shown.empty()) return settled(accepts, "the word is a sentence");
  return confirm_trees(grammar, subject.inputs[0], count, shown, prover);
}

// A tool's finding and a campaign's word the same answers differently.
Confirmation confirm(const RegexCase& subject, const Mismatch& mismatch, std::size_t /*k*/,
                     Prover& prover) {
  if (subject.inputs.size() != 1) return uncovered();
  const std::string& expected = mismatch.expected;
  const std::string text = show_text(subject.inputs[0]);
  const auto says_whole = [&](bool matches) {
    const char* verb = matches ? " matches" : " does not match";
    return expected == "the whole text" + std::string(verb) ||
           expected == clipped(text, 300) + verb ||
           expected == (matches ? "accept " : "reject ") + text;
  };
  if (says_whole(true) || says_whole(false)) {
    const bool full = prover.matches(subject.pattern, subject.inputs)[0].full;
    return settled(says_whole(full),
                   full ? "the whole text matches" : "the whole text does not match");
  }
  if (!starts_with_any(expected, {"a search finds ", "a match at ", "no match"}))
    return uncovered();
  const std::optional<Span> span = prover.matches(subject.pattern, subject.inputs)[0].search;
  if (!span) return settled(expected.ends_with("no match"), "a search finds no match");
  const std::string shown = fmt::format("[{},{})", span->start, span->end);
  return settled(expected.find(shown) != std::string::npos ||
                     expected == fmt::format("a match at {}-{}", span->start, span->end),
                 "the leftmost longest match is " + shown);
}

Confirmation confirm(const ScannerCase& subject, const Mismatch& mismatch, std::size_t /*k*/,
                     Prover& prover) {
  const std::string& expected = mismatch.expected;
  if (subject.inputs.size() != 1 || mismatch.kind == Defect::wrong_table ||
      !starts_with_any(expected, {"rule ", "an error at ", "the end"})) {
    return uncovered();
  }
  const ScanResult scan = prover.scans(subject.scanner, subject.inputs)[0];
  std::vector<std::string> steps;
  for (const auto& [rule, start, end] : scan.tokens) {
    steps.push_back(fmt::format("rule {} at {}-{}", rule, start, end));
  }
  steps.push_back(scan.error_at ? fmt::format("an error at {}", *scan.error_at) : "the end");
  return settled(std::ranges::count(steps, expected) > 0,
                 clipped(fmt::format("the scan gives {}", fmt::join(steps, ", ")), 300));
}

template <class OtherCase>
Confirmation confirm(const OtherCase&, const Mismatch&, std::size_t /*k*/, Prover&) {
  return uncovered();
}

}  // namespace

std::string_view Confirmation::status_name() const {
  constexpr std::array names{"confirmed", "refuted", "not covered"};
  return names.at(static_cast<std::size_t>(status));
}

Confirmation confirm_expected(const Finding& finding, std::size_t k, Prover& prover) try {
  const std::string& check = finding.mismatch.check;
  if (!check.empty() && std::ranges::count(covered_checks, check) == 0) {
    return uncovered("no theorem is about this check");
  }
  const auto by_type = [&](const auto& subject) {
    return confirm(subject, finding.mismatch, k, prover);
  };
  return std::visit(by_type, finding.subject);
} catch (const OutOfBudget&) {
  return uncovered("out of budget");
} catch (const NoReply& silence) {
  return uncovered(why_unanswered(silence));
}

}  // namespace parsecheck
