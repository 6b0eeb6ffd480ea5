#pragma once

#include "model/regex.hpp"
#include "oracle/traits.hpp"

namespace parsecheck {

Description describe(const RegexCase& subject);
Description describe_patterns(std::vector<Regex> patterns, const std::vector<std::string>& texts);

}  // namespace parsecheck
