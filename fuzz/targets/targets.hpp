#pragma once

#include <string>

#include "fuzz/random.hpp"

namespace parsecheck {

// The target for the checks, whose inputs are cases in JSON. False if the input is not to be kept.
bool run_checks(const std::string& input);
std::string mutated_input(const std::string& input, Random& random);

// Whether `new` takes small blocks from a heap that AddressSanitizer does not guard.
void use_quick_heap(bool wanted);

// A target for raw bytes. It may throw InputError or OutOfBudget, and must not fail otherwise.
using Reader = void (*)(const std::string& input);
// An unknown name is an InputError that lists the known ones.
Reader reader_named(const std::string& name);

}  // namespace parsecheck
