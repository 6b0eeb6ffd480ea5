#include <fmt/format.h>

#include "formats/peg/peg.hpp"
#include "optimized/peg/packrat.hpp"
#include "oracle/peg/peg.hpp"
#include "oracle/runaway.hpp"
#include "reference/peg/peg.hpp"

namespace parsecheck {
namespace {

Outcome compare_peg_work(const ExpressionGrammar&, const PegMatch& right, const PegMatch& got) {
  if (got.work == right.work) return Agree{};
  return Mismatch{counted(right.work, "expression") + " tried", grouped(got.work)};
}

template <auto compare>
Outcome peg_matches_agree(const PegCase& subject, const PegEngine& engine, Budget& budget) {
  for (std::size_t input = 0; input < subject.inputs.size(); ++input) {
    const PegMatch right = reference::match_peg(subject.grammar, subject.inputs[input], budget);
    const PegMatch got = engine(subject.grammar, subject.inputs[input], budget);
    const Outcome outcome = compare(subject.grammar, right, got);
    if (const auto* wrong = std::get_if<Mismatch>(&outcome)) {
      return Mismatch{wrong->expected, wrong->got, input};
    }
  }
  return Agree{};
}

}  // namespace

// Unlike in a regex, a lost match and an invented one get the same signature. One defect can cause
// both, since a `!` turns one into the other.
Outcome compare_ends(const ExpressionGrammar& grammar, const PegMatch& right, const PegMatch& got) {
  if (got.end == right.end) return Agree{};
  const auto shown = [&](const PegMatch& match) {
    return grammar.names[grammar.start] +
           (match.end ? " consumes " + counted(*match.end, "character") : " fails");
  };
  return Mismatch{.expected = shown(right), .got = shown(got), .kind = Defect::wrong_match};
}

Outcome compare_spans(const ExpressionGrammar& grammar, const PegMatch& right,
                      const PegMatch& got) {
  if (got.spans == right.spans) return Agree{};
  const auto shown = [&](const PegMatch& match) {
    std::string text = match.spans.empty() ? "no rule matches" : "the rules match";
    for (const auto& [rule, start, end] : match.spans) {
      text += fmt::format(" {}[{},{})", grammar.names[rule], start, end);
    }
    return clipped(text, 2 * shown_width);
  };
  return Mismatch{.expected = shown(right), .got = shown(got), .kind = Defect::wrong_tree};
}

Outcome compare_farthest(const ExpressionGrammar&, const PegMatch& right, const PegMatch& got) {
  if (got.farthest == right.farthest) return Agree{};
  const auto shown = [](const PegMatch& match) {
    return fmt::format("the farthest failure is at {}{}", match.farthest.at,
                       match.farthest.is_of_a_leaf ? "" : ", and not of a text or a set");
  };
  return Mismatch{
      .expected = shown(right), .got = shown(got), .kind = Defect::wrong_error_position};
}

std::vector<Check> peg_checks_of(PegEngine engine) {
  const PegEngine definition = reference::match_peg;
  const Rivals<PegEngine> engines{engine, definition};
  return {
      make_check("peg/consumed", "how much the packrat parser consumes",
                 peg_matches_agree<compare_ends>, engines),
      make_check("peg/spans", "the spans of the rules", peg_matches_agree<compare_spans>, engines),
      make_check("peg/farthest", "the farthest failure", peg_matches_agree<compare_farthest>,
                 engines),
      make_check("peg/work", "the cost of matching without a memo",
                 peg_matches_agree<compare_peg_work>, engines),
  };
}

std::vector<Check> peg_checks() { return peg_checks_of(optimized::match_peg); }

}  // namespace parsecheck
