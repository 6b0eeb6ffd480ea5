#pragma once

#include <cstdint>

namespace parsecheck {

// The fast engine may screen a tool's answers, but an accusation rests on the reference.
enum class Rigor : std::uint8_t { fast, confirming };

}  // namespace parsecheck
