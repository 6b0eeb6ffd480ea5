#pragma once

#include <functional>

#include "harness/run/result.hpp"

namespace parsecheck {

// Called several times a second with the result so far.
using Observer = std::function<void(const RunResult&)>;

// Searches until the first limit in `options`, saving each finding as it comes. Throws InputError
// if an adapter is broken or the folder cannot be written; what was found until then is on disk.
RunResult run(const Target& target, const RunOptions& options, const Deadline& deadline,
              const Observer& observe);

}  // namespace parsecheck
