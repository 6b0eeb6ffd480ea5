#pragma once

#include <filesystem>

#include "system/posix.hpp"

namespace parsecheck {

// A file that one process at a time may hold. The system releases it when that process dies,
// however it dies. Child processes do not hold it.
class FileLock {
 public:
  explicit FileLock(std::filesystem::path file);
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock();

  bool is_held_by_another() const { return is_held_by_another_; }

 private:
  std::filesystem::path file_;
  Descriptor descriptor_;
  bool is_held_by_another_ = false;
};

}  // namespace parsecheck
