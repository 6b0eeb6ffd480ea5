#pragma once

#include <vector>

#include "fuzz/nodes.hpp"
#include "fuzz/random.hpp"
#include "model/program.hpp"

// What the generator, the enumerator and the shrinker of programs share.
namespace parsecheck {

// Replaces each sequence of one command by that command.
void unwrap_sequences(Phrase& phrase);

// Keeps the inputs on which the interpreter soon ends or traps. If there is none, the first input
// stays, so that the case is counted as skipped.
ProgramCase with_ending_inputs(Phrase program, std::vector<InOut> inputs);
// The same for small numbers and a few extreme ones.
ProgramCase with_campaign_inputs(Phrase program, Random& random);

// Small, or near a place where arithmetic overflows.
std::int64_t test_number(Random& random);

}  // namespace parsecheck
