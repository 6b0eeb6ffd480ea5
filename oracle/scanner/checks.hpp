#pragma once

#include "oracle/check.hpp"

namespace parsecheck {

std::vector<Check> scanner_checks();

}  // namespace parsecheck
