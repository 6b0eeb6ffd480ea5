#pragma once

#include "oracle/check.hpp"

namespace parsecheck {

std::vector<Check> regex_checks();

}  // namespace parsecheck
