#include "oracle/regex/compare.hpp"

#include "formats/regex/pattern.hpp"
#include "formats/text/text.hpp"
#include "reference/regex/regex.hpp"

namespace parsecheck {
namespace {

Mismatch wrong_match(std::string expected, std::string got) {
  return {.expected = std::move(expected), .got = std::move(got), .kind = Defect::wrong_match};
}

bool is_well_formed(const Dfa& dfa) {
  const auto is_state = [&](StateId id) { return id == Dfa::dead || id < dfa.state_count(); };
  return dfa.targets.size() == dfa.labels.size() * dfa.class_count &&
         std::ranges::max(dfa.class_of) < dfa.class_count &&
         std::ranges::all_of(dfa.targets, is_state);
}

bool is_well_formed(const Nfa& nfa) {
  const auto is_state = [&](StateId id) { return id < nfa.states.size(); };
  return std::ranges::all_of(nfa.starts, is_state) &&
         std::ranges::all_of(nfa.states, [&](const NfaState& state) {
           return std::ranges::all_of(state.edges, is_state, &NfaEdge::target);
         });
}

std::string show_verdict(std::string_view text, Label label) {
  if (label == rejecting) return "reject " + show_text(text);
  return "accept " + show_text(text) + (label == 0 ? "" : " with label " + std::to_string(label));
}

std::string show_search(const std::optional<Span>& span) {
  if (!span) return "no match";
  return "a match at " + std::to_string(span->start) + "-" + std::to_string(span->end);
}

std::string show_witness(const std::optional<std::string>& word) {
  return word ? "the witness " + show_text(*word) : "no witness";
}

}  // namespace

Difference compare_languages(const Dfa& expected, const Dfa& got, Budget& budget) {
  if (!is_well_formed(got)) return wrong_match("a DFA", "a table that points outside itself");
  const std::optional<std::string> word = reference::shortest_difference(expected, got, budget);
  if (!word) return std::nullopt;
  return compare_labels(*word, reference::label_of(expected, *word),
                        reference::label_of(got, *word));
}

Difference compare_languages(const Dfa& expected, const Nfa& got, Budget& budget) {
  if (!is_well_formed(got)) return wrong_match("an NFA", "a start or an edge without its state");
  return compare_languages(expected, reference::subset_dfa(got, budget), budget);
}

Difference compare_minimal_dfas(const Dfa& expected, const Dfa& got, Budget& budget) {
  if (expected == got) return std::nullopt;
  if (Difference difference = compare_languages(expected, got, budget)) return difference;
  if (expected.state_count() != got.state_count()) {
    return wrong_match(counted(expected.state_count(), "state"),
                       counted(got.state_count(), "state"));
  }
  if (expected.class_of != got.class_of || expected.class_count != got.class_count) {
    return wrong_match("the coarsest byte classes, in order", "other classes");
  }
  return wrong_match("states numbered breadth first", "another numbering");
}

Difference compare_labels(std::string_view text, Label expected, Label got) {
  if (expected == got) return std::nullopt;
  return wrong_match(show_verdict(text, expected), show_verdict(text, got));
}

Difference compare_searches(const std::optional<Span>& expected, const std::optional<Span>& got) {
  if (expected == got) return std::nullopt;
  return wrong_match(show_search(expected), show_search(got));
}

Difference compare_witnesses(const std::optional<std::string>& expected,
                             const std::optional<std::string>& got) {
  if (expected == got) return std::nullopt;
  return wrong_match(show_witness(expected), show_witness(got));
}

Difference in_context(std::string_view context, Difference difference) {
  if (difference) difference->expected = std::string(context) + ": " + difference->expected;
  return difference;
}

}  // namespace parsecheck
