#pragma once

#include "queries/compare/file_pair.hpp"
#include "queries/settings.hpp"

namespace parsecheck::queries {

Exit print_comparison(const FilePair& pair, const ComparisonLimits& limits,
                      const Settings& settings);

}  // namespace parsecheck::queries
