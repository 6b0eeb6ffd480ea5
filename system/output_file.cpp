#include "system/output_file.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

namespace parsecheck {
namespace {

bool write_whole(const std::string& path, std::string_view text) {
  std::FILE* file = std::fopen(path.c_str(), "we");
  if (file == nullptr) return false;
  const bool written = std::fwrite(text.data(), 1, text.size(), file) == text.size();
  return std::fclose(file) == 0 && written;
}

}  // namespace

void write_atomically(const std::filesystem::path& path, std::string_view text) {
  std::error_code ignored;
  std::filesystem::create_directories(path.parent_path(), ignored);
  // Renaming over a device or a pipe would replace it.
  const bool in_place = exists(path, ignored) && !is_regular_file(path, ignored);
  const std::string draft = fmt::format("{}.{}.tmp", path.string(), getpid());
  if (in_place ? write_whole(path, text)
               : write_whole(draft, text) && std::rename(draft.c_str(), path.c_str()) == 0) {
    return;
  }
  const int cause = errno;
  std::filesystem::remove(draft, ignored);
  throw std::system_error(cause, std::generic_category(),
                          path.string() + ": cannot write the file");
}

}  // namespace parsecheck
