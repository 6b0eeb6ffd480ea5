#pragma once

#include "oracle/check.hpp"

namespace parsecheck {

std::vector<Check> attribute_checks();

}  // namespace parsecheck
