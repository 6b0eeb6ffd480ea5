#pragma once

#include "model/program.hpp"
#include "oracle/outcome.hpp"
#include "oracle/translate/engine.hpp"

namespace parsecheck {

// For the interpreter, on one input. A case with a longer run is skipped.
inline constexpr std::uint64_t steps_per_run = 20'000;

// The code ends as the interpreter does in that mode, with the same values, even after a trap.
Outcome strict_code_agrees(const ProgramCase&, const ProgramEngine&, Budget&);
Outcome jumping_code_agrees(const ProgramCase&, const ProgramEngine&, Budget&);

// Law: if the strict run ends normally, the short-circuit run ends so too, with the same values.
Outcome modes_agree(const ProgramCase&, const ProgramEngine&, Budget&);

// The engine's scanner and parser read the written program back.
Outcome program_text_agrees(const ProgramCase&, const ProgramEngine&, Budget&);

}  // namespace parsecheck
