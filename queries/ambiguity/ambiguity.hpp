#pragma once

#include "formats/grammar/grammar_file.hpp"
#include "model/ambiguity.hpp"
#include "queries/settings.hpp"

namespace parsecheck::queries {

Exit print_ambiguities(const GrammarFile& file, AmbiguityLimits limits, const Settings& settings);

}  // namespace parsecheck::queries
