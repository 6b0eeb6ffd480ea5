#include "oracle/translate/translate.hpp"

#include "formats/text/text.hpp"
#include "formats/translate/reader.hpp"
#include "formats/translate/writer.hpp"
#include "oracle/runaway.hpp"

namespace parsecheck {
namespace {

std::optional<ProgramResult> run_within(std::uint64_t steps, const ProgramRunner& run,
                                        const InOut& input) {
  return within(steps, [&](Budget& budget) { return run(input, budget); });
}

// A run that `wanted` finishes must finish under `run` too, given far more steps.
Outcome runs_agree(const ProgramCase& subject, const ProgramRunner& wanted,
                   const ProgramRunner& run, bool judges_traps) {
  constexpr std::uint64_t ample = steps_per_run * runaway_factor;
  Outcome outcome = Agree{};
  if (subject.inputs.empty()) outcome = Skip{"no input"};
  for (std::size_t i = 0; i < subject.inputs.size(); ++i) {
    const auto expected = run_within(steps_per_run, wanted, subject.inputs[i]);
    if (!expected) outcome = Skip{"out of steps"};
    if (!expected || (!judges_traps && expected->ending != ProgramResult::Ending::normal)) continue;
    const auto got = run_within(ample, run, subject.inputs[i]);
    if (got == expected) continue;
    return Mismatch{
        show_result(subject.program, *expected),
        got ? show_result(subject.program, *got) : "no end within " + counted(ample, "step"), i};
  }
  return outcome;
}

Outcome code_agrees(const ProgramCase& subject, const ProgramEngine& engine, BooleanMode mode) {
  return runs_agree(subject, reference_program_engine().runner(subject.program, mode),
                    engine.runner(subject.program, mode), true);
}

}  // namespace

Outcome strict_code_agrees(const ProgramCase& subject, const ProgramEngine& engine, Budget&) {
  return code_agrees(subject, engine, BooleanMode::strict);
}

Outcome jumping_code_agrees(const ProgramCase& subject, const ProgramEngine& engine, Budget&) {
  return code_agrees(subject, engine, BooleanMode::short_circuit);
}

Outcome modes_agree(const ProgramCase& subject, const ProgramEngine& engine, Budget&) {
  return runs_agree(subject, engine.runner(subject.program, BooleanMode::strict),
                    engine.runner(subject.program, BooleanMode::short_circuit), false);
}

Outcome program_text_agrees(const ProgramCase& subject, const ProgramEngine& engine,
                            Budget& budget) {
  const Source source{"program", write_program(subject.program)};
  if (source.text.size() > max_program_bytes) return Skip{"too large to read"};
  try {
    const Phrase program = engine.read(source, budget);
    if (program == subject.program) return Agree{};
    return Mismatch{"the same program", write_program(program)};
  } catch (const InputError& error) {
    return Mismatch{"the same program", error.what()};
  }
}

std::vector<Check> translate_checks() {
  const ProgramEngine& programs = optimized_program_engine();
  return {
      make_check("translate/reference", "law: the interpreter's two modes agree", modes_agree,
                 reference_program_engine()),
      make_check("translate/syntax", "a written program reads back", program_text_agrees, programs),
      make_check("translate/strict", "runs of strict code", strict_code_agrees, programs),
      make_check("translate/jumping", "runs of jumping code", jumping_code_agrees, programs),
      make_check("translate/modes", "law: the two codes agree, traps aside", modes_agree, programs),
  };
}

}  // namespace parsecheck
