#include "oracle/regex/engine.hpp"

#include <memory>

#include "formats/regex/pattern.hpp"
#include "optimized/regex/automata.hpp"
#include "optimized/regex/matcher.hpp"
#include "oracle/regex/properties.hpp"
#include "reference/regex/regex.hpp"

namespace parsecheck {
namespace {

TextMatcher reference_matcher(const Regex& regex, Budget& /*budget*/) {
  return [regex](std::string_view text, Budget& budget) {
    return TextMatch{reference::matches(regex, text, budget),
                     reference::search(regex, text, budget)};
  };
}

std::optional<std::string> reference_difference(const Regex& left, const Regex& right,
                                                Budget& budget) {
  const Dfa left_dfa = reference::minimal_dfa(left, budget);
  return reference::shortest_difference(left_dfa, reference::minimal_dfa(right, budget), budget);
}

TextMatcher lazy_matcher(const Regex& regex, std::size_t cache_bytes, Budget& build_budget) {
  const auto matcher = std::make_shared<optimized::Matcher>(regex, build_budget, cache_bytes);
  return [matcher](std::string_view text, Budget& budget) {
    return TextMatch{matcher->full_match(text, budget), matcher->search(text, budget)};
  };
}

TextMatcher optimized_matcher(const Regex& regex, Budget& budget) {
  return lazy_matcher(regex, optimized::Matcher::default_cache_bytes, budget);
}

}  // namespace

const RegularEngine& reference_regular_engine() {
  static constexpr RegularEngine engine{
      .minimal_dfa = reference::minimal_dfa,
      .matcher = reference_matcher,
      .difference = reference_difference,
  };
  return engine;
}

const RegularEngine& optimized_regular_engine() {
  static constexpr RegularEngine engine{
      .minimal_dfa = optimized::minimal_dfa,
      .matcher = optimized_matcher,
      .difference = optimized::equivalence_witness,
  };
  return engine;
}

const RegularConstructions& regular_constructions() {
  static constexpr RegularConstructions constructions{
      .dot_nfa = optimized::dot_nfa,
      .without_epsilon = optimized::without_epsilon,
      .berry_sethi = optimized::berry_sethi,
      .glushkov_nfa = optimized::glushkov_nfa,
      .determinize = optimized::determinize,
      .minimize = optimized::minimize,
      .lazy_matcher = lazy_matcher,
      .pack_table = optimized::pack_table,
      .product = optimized::product,
      .complement = optimized::complement,
      .shortest_word = optimized::shortest_word,
      .inclusion_witness = optimized::inclusion_witness,
      .equivalence_witness = optimized::equivalence_witness,
      .show_pattern = show_pattern,
      .read_pattern = read_pattern,
  };
  return constructions;
}

}  // namespace parsecheck
