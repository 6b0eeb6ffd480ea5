#include "fuzz/regex/regex.hpp"

#include <utility>

#include "formats/regex/case.hpp"
#include "fuzz/regex/shrink_patterns.hpp"

namespace parsecheck {
namespace {

void drop_operand(Edits<RegexCase>& edits) {
  if (!edits.subject.other) return;
  edits.add([](RegexCase& it) { it.other.reset(); });
  edits.add([](RegexCase& it) { it.pattern = *std::exchange(it.other, {}); });
}

}  // namespace

std::vector<ShrinkStep> shrink_steps(const RegexCase&) {
  return editing_steps<RegexCase>(
      {drop_operand, simplify_input_text, simplify_patterns, rename_bytes});
}

std::vector<Case> rewrites_of(const RegexCase& subject) {
  return with_equivalent_patterns(subject);
}

// The length of the written pattern comes first, so shrinking never makes a pattern longer.
std::vector<std::size_t> complexity(RegexCase subject) {
  std::size_t length = show_brief_pattern(subject.pattern).size();
  if (subject.other) length += show_brief_pattern(*subject.other).size();
  std::vector<std::size_t> numbers = pattern_complexity(pattern_nodes(subject), subject.inputs, 0);
  numbers.insert(numbers.begin(), length);
  return numbers;
}

RegexCase with_fresh_inputs(RegexCase candidate, const RegexCase& parent) {
  if (candidate.pattern == parent.pattern || candidate.inputs.empty()) return candidate;
  Random random(size_of(candidate.pattern));
  const auto texts = test_texts(candidate.pattern, random, 24, candidate.inputs[0].size() + 3);
  candidate.inputs.insert(candidate.inputs.end(), texts.begin(), texts.end());
  return candidate;
}

std::vector<Regex*> pattern_nodes(RegexCase& subject) {
  std::vector<Regex*> nodes = nodes_of(subject.pattern);
  if (subject.other) append_nodes(*subject.other, nodes);
  return nodes;
}

}  // namespace parsecheck
