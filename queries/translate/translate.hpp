#pragma once

#include "oracle/translate/translate.hpp"
#include "queries/settings.hpp"

namespace parsecheck::queries {

// Prints the program's stack code, or runs it with these values for its in/out variables.
Exit translate_program(const Source& source, BooleanMode mode, bool runs,
                       const std::vector<std::string>& values, const Settings& settings);

}  // namespace parsecheck::queries
