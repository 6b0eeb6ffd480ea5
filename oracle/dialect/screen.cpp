// Most of what an answer costs is posing and compiling the pattern. So it is posed once, for all
// the texts joined together. A doubt about any text that is not empty is then a doubt about the
// whole.

#include "optimized/dialect/machine.hpp"
#include "oracle/dialect/dialect.hpp"

namespace parsecheck::dialect {

std::vector<std::optional<Truth>> quick_truths(const DialectCase& subject, Goal goal) {
  constexpr std::uint64_t steps_to_compile = 20'000;
  constexpr std::uint64_t steps_for_a_text = 4'000;
  std::vector<std::optional<Truth>> truths(subject.inputs.size());
  std::u32string joined;
  for (const Input& input : subject.inputs) joined += input.text;
  auto [problem, doubt] = posed(subject.pattern, {std::move(joined)});
  if (!doubt.empty()) return truths;
  const std::u32string folded = std::move(problem.folded);
  Budget budget(steps_to_compile);
  try {
    using optimized::RegexMachine;
    RegexMachine machine(problem.tree, problem, budget, RegexMachine::Style::plain);
    for (std::size_t i = 0, place = 0; i < truths.size();
         place += subject.inputs[i++].text.size()) {
      const auto& [text, from] = subject.inputs[i];
      if (text.empty()) continue;
      problem.text = text;
      problem.from = from;
      if (!folded.empty()) problem.folded.assign(folded, place, text.size());
      budget = Budget(steps_for_a_text);
      truths[i] = {machine.search(goal), machine.search(Goal::whole).has_value()};
    }
  } catch (const OutOfBudget&) {  // NOLINT(bugprone-empty-catch): the rest is left unanswered
  }
  return truths;
}

}  // namespace parsecheck::dialect
