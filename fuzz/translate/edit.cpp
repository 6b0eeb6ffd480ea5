#include "fuzz/translate/translate.hpp"

#include "oracle/translate/translate.hpp"
#include "reference/translate/interpreter.hpp"

namespace parsecheck {
namespace {

bool ends_soon(const Phrase& program, const InOut& input) {
  // Short-circuit evaluation is the mode to try, because a strict run may trap early where this one
  // goes on.
  const auto run = [&](Budget& budget) {
    return reference::interpret(program, BooleanMode::short_circuit, input, budget);
  };
  return within(steps_per_run / 5, run).has_value();
}

}  // namespace

void unwrap_sequences(Phrase& phrase) {
  for (Phrase& part : phrase.parts) unwrap_sequences(part);
  if (phrase.kind == Phrase::Kind::sequence && phrase.parts.size() == 1) {
    phrase = Phrase(std::move(phrase.parts[0]));
  }
}

ProgramCase with_ending_inputs(Phrase program, std::vector<InOut> inputs) {
  ProgramCase subject{std::move(program)};
  for (const InOut& input : inputs) {
    if (std::ranges::count(subject.inputs, input) == 0 && ends_soon(subject.program, input)) {
      subject.inputs.push_back(input);
    }
  }
  if (subject.inputs.empty()) subject.inputs.push_back(std::move(inputs.at(0)));
  return subject;
}

ProgramCase with_campaign_inputs(Phrase program, Random& random) {
  std::vector<InOut> inputs(4, InOut(program.parts.size() - 1));
  for (InOut& input : inputs) {
    for (std::int64_t& value : input) value = test_number(random);
  }
  return with_ending_inputs(std::move(program), std::move(inputs));
}

std::int64_t test_number(Random& random) {
  // 3,037,000,500 is the least number whose square overflows.
  static constexpr std::int64_t extremes[] = {
      INT64_MAX, INT64_MAX - 1, INT64_MIN, INT64_MIN + 1, 3'037'000'500, 1LL << 32, -(1LL << 31)};
  return random.percent(8) ? random.pick(extremes) : std::int64_t{random.below(10)} - 2;
}

}  // namespace parsecheck
