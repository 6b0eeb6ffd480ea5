#pragma once

#include <cstddef>
#include <map>
#include <string>

#include "formats/scanner/flex/flex.hpp"

namespace parsecheck::queries {

// A warning for each rule whose trailing context flex cannot tell from the end of its token.
std::map<std::size_t, std::string> dangerous_contexts(const FlexFile& file,
                                                      const std::string& name);

// Reads the file, and prints those warnings and the reader's.
FlexFile flex_file_with_warnings(const Source& bytes);

}  // namespace parsecheck::queries
