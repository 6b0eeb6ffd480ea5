#include "oracle/regex/regex.hpp"

#include <nlohmann/json.hpp>

#include "formats/expression/json.hpp"
#include "formats/regex/pattern.hpp"
#include "formats/text/text.hpp"
#include "optimized/regex/automata.hpp"
#include "oracle/proved/questions.hpp"
#include "oracle/regex/compare.hpp"
#include "oracle/regex/engine.hpp"

namespace parsecheck {
namespace {

constexpr std::size_t longest_searched = 300;  // the proved search takes quadratic time

std::vector<TextMatch> proved_matches(Prover& prover, const Regex& regex,
                                      const std::vector<std::string>& texts) {
  prover.ask("regex", {{"tree", expression_tree(regex)}});
  std::vector<TextMatch> matches;
  prover.ask_about("match", texts, [&](const JsonField& result) {
    matches.push_back({result["full"].boolean(), reported_span(result)});
  });
  return matches;
}

void judge_regex_by_proofs(const Case& any, Prover& prover, Comparisons& comparisons) {
  const auto& subject = as<RegexCase>(any);
  const Regex& pattern = subject.pattern;
  const Inputs<std::string> texts = comparisons.up_to(longest_searched, subject.inputs);
  const std::vector<TextMatch> proved = proved_matches(prover, pattern, texts.values);
  const auto label = [](const TextMatch& match) { return match.full ? 0 : rejecting; };
  for (const auto& named : both_engines(optimized_regular_engine(), reference_regular_engine())) {
    TextMatcher matcher;
    comparisons.make_each("matches", named.first, texts, [&](std::size_t i, Budget& budget) {
      if (!matcher) matcher = named.second->matcher(pattern, budget);
      const TextMatch got = matcher(texts.values[i], budget);
      const Difference whole = compare_labels(texts.values[i], label(proved[i]), label(got));
      return whole ? whole : compare_searches(proved[i].search, got.search);
    });
    comparisons.make("languages of DFAs", named.first, [&](Budget& budget) -> Difference {
      const Dfa dfa = named.second->minimal_dfa(pattern, budget);
      const auto fault = language_fault(prover, dfa, pattern, budget);
      if (!fault) return std::nullopt;
      return Mismatch{"a DFA with the pattern's language", "another: " + *fault};
    });
  }
  comparisons.make("minimal DFAs", "optimized", [&](Budget& budget) {
    const Dfa minimal = optimized::minimal_dfa(pattern, budget);
    return unless_accepted(prover.is_minimal(minimal, budget), "a minimal DFA");
  });
  comparisons.make("equivalent DFAs", "optimized", [&](Budget& budget) {
    const Dfa minimal = optimized::minimal_dfa(pattern, budget);
    const Dfa subsets = optimized::determinize(optimized::dot_nfa(pattern, budget), budget);
    return unless_accepted(prover.are_equivalent(minimal, subsets, budget),
                           "one language before and after minimizing");
  });
}

// Findings about tools and findings of a campaign word the same answer differently, so both
// wordings are recognized.
Confirmation confirm_about_regex(const Case& any, const Mismatch& mismatch, std::size_t /*k*/,
                                 Prover& prover) {
  const auto& subject = as<RegexCase>(any);
  if (subject.inputs.size() != 1) return {};
  const std::string& expected = mismatch.expected;
  const std::string text = show_text(subject.inputs[0]);
  const auto says_whole = [&](bool matches) {
    const char* verb = matches ? " matches" : " does not match";
    return expected == "the whole text" + std::string(verb) ||
           expected == clipped(text, 300) + verb ||
           expected == (matches ? "accept " : "reject ") + text;
  };
  if (says_whole(true) || says_whole(false)) {
    const bool full = proved_matches(prover, subject.pattern, subject.inputs)[0].full;
    return Confirmation::settled(says_whole(full),
                                 full ? "the whole text matches" : "the whole text does not match");
  }
  if (!expected.starts_with("a search finds ") && !expected.starts_with("a match at ") &&
      !expected.starts_with("no match"))
    return {};
  const std::optional<Span> span =
      proved_matches(prover, subject.pattern, subject.inputs)[0].search;
  if (!span)
    return Confirmation::settled(expected.ends_with("no match"), "a search finds no match");
  const std::string shown = fmt::format("[{},{})", span->start, span->end);
  return Confirmation::settled(
      expected.find(shown) != std::string::npos ||
          expected == fmt::format("a match at {}-{}", span->start, span->end),
      "the leftmost longest match is " + shown);
}

}  // namespace

Proofs regex_proofs() {
  return {judge_regex_by_proofs, confirm_about_regex, {"regular/lazy-dfa", "regular/search"}};
}

}  // namespace parsecheck
