#pragma once

#include "oracle/check.hpp"

namespace parsecheck {

std::vector<Check> translate_checks();

}  // namespace parsecheck
