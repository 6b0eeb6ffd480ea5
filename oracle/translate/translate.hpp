#pragma once

#include <functional>

#include "formats/text/source.hpp"
#include "model/budget.hpp"
#include "model/program.hpp"
#include "oracle/check.hpp"
#include "oracle/examination.hpp"
#include "oracle/outcome.hpp"
#include "oracle/traits.hpp"

namespace parsecheck {

// Runs one program on values for its in/out variables. It must not outlive the program.
using ProgramRunner = std::function<ProgramResult(const InOut&, Budget&)>;

// The questions about programs that both engines answer.
struct ProgramEngine {
  // With the engine's own scanner and parser.
  Phrase (*read)(const Source&, Budget&);
  // The interpreter, or the machine with the program's code.
  ProgramRunner (*runner)(const Phrase&, BooleanMode);
};

const ProgramEngine& reference_program_engine();
const ProgramEngine& optimized_program_engine();

// The interpreter's budget for one input. A case that needs more is skipped.
inline constexpr std::uint64_t steps_per_run = 20'000;

// The code ends as the interpreter does in that mode, with the same values, even after a trap.
Outcome strict_code_agrees(const ProgramCase&, const ProgramEngine&, Budget&);
Outcome jumping_code_agrees(const ProgramCase&, const ProgramEngine&, Budget&);

// Law: if the strict run ends normally, the short-circuit run ends so too, with the same values.
Outcome modes_agree(const ProgramCase&, const ProgramEngine&, Budget&);

// The engine's scanner and parser read the written program back.
Outcome program_text_agrees(const ProgramCase&, const ProgramEngine&, Budget&);

std::vector<Check> translate_checks();

Description describe(const ProgramCase& subject);

// Counts how the program's runs end.
void take_census(const ProgramCase& subject, Counts& counts);

}  // namespace parsecheck
