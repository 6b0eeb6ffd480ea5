#pragma once

#include "oracle/check.hpp"

namespace parsecheck {

std::vector<Check> parser_checks();

}  // namespace parsecheck
