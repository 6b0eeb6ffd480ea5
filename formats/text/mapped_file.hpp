#pragma once

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <filesystem>
#include <string>
#include <string_view>

#include "formats/text/source.hpp"

namespace parsecheck {

// Empty if the file cannot be mapped.
inline std::string_view map_whole(const std::string& path) {
  std::error_code not_regular;
  const std::size_t size = std::filesystem::file_size(path, not_regular);
  const int file = not_regular ? -1 : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) return {};
  const void* start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file, 0);
  close(file);
  if (start == MAP_FAILED) return {};
  return {static_cast<const char*>(start), size};
}

// The bytes of a file of any size, untouched. What cannot be mapped, such as a pipe, is read by
// read_bytes and has its limit. The path "-" is standard input.
class MappedFile {
 public:
  explicit MappedFile(const std::string& path)
      : mapped_(path == "-" ? std::string_view() : map_whole(path)),
        copy_(mapped_.empty() ? read_bytes(path) : Source{path, ""}) {}

  MappedFile(const MappedFile&) = delete;
  MappedFile& operator=(const MappedFile&) = delete;

  ~MappedFile() {
    if (!mapped_.empty()) munmap(const_cast<char*>(mapped_.data()), mapped_.size());
  }

  const std::string& name() const { return copy_.name; }
  std::string_view bytes() const { return mapped_.empty() ? copy_.text : mapped_; }

 private:
  std::string_view mapped_;
  Source copy_;
};

}  // namespace parsecheck
