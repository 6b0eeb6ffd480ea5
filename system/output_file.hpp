#pragma once

#include <filesystem>
#include <string_view>

namespace parsecheck {

// Afterwards the file has all of `text`, or is as it was, whenever the process dies. Makes the
// folders that are missing. Throws InputError with the path and the cause.
void write_atomically(const std::filesystem::path& path, std::string_view text);

}  // namespace parsecheck
