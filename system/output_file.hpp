#pragma once

#include <filesystem>
#include <string_view>

namespace parsecheck {

// Writes the file so that it has either all of `text` or its old content, even if the process dies
// midway. Makes the folders that are missing. Throws std::system_error with the path and the cause.
void write_atomically(const std::filesystem::path& path, std::string_view text);

}  // namespace parsecheck
