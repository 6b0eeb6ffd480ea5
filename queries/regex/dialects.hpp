#pragma once

#include <string>
#include <vector>

#include "formats/text/source.hpp"
#include "queries/settings.hpp"

namespace parsecheck::queries {

// Matches each text as each dialect would. With several dialects, a difference is a finding.
Exit match_in_dialects(const Source& pattern, const std::vector<std::string>& dialects,
                       const std::string& flags, const std::vector<std::string>& texts,
                       const Settings& settings);

// Warns if a pattern over bytes has a repeat right after a character of several bytes.
void warn_of_repeated_byte(const std::string& pattern);

}  // namespace parsecheck::queries
