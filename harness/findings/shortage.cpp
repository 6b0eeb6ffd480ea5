#include "harness/findings/shortage.hpp"

#include <sys/resource.h>
#include <sys/statvfs.h>

#include <algorithm>
#include <array>
#include <filesystem>

namespace parsecheck {
namespace {

// More than any generator writes for one case, with its compiled parser.
constexpr std::uint64_t ample_bytes = std::uint64_t{16} << 20;
constexpr std::uint64_t ample_files = 64;

bool is_temporary_folder_full() {
  std::error_code ignored;
  struct statvfs disk{};
  if (statvfs(std::filesystem::temp_directory_path(ignored).c_str(), &disk) != 0) return false;
  // A file system that has no fixed size reports totals of zero.
  return (disk.f_blocks > 0 && disk.f_bavail * disk.f_frsize < ample_bytes) ||
         (disk.f_files > 0 && disk.f_favail < ample_files);
}

bool is_file_size_limited() {
  rlimit limit{};
  return getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur < ample_bytes;
}

// A write past the limit on file size kills the writer or gives it an error, so it never leads to a
// wrong answer. A full disk can, since some tools do not check their writes.
bool may_come_from_a_failed_write(const Mismatch& mismatch) {
  if (mismatch.kind != Defect::crash && mismatch.kind != Defect::refuses_supported) return false;
  constexpr std::array messages{"No space left on device",
                                "Disk quota exceeded",
                                "File too large",
                                "File size limit exceeded",
                                "ENOSPC",
                                "EFBIG"};
  const auto is_said = [&](const char* text) {
    return mismatch.got.find(text) != std::string::npos;
  };
  return std::ranges::any_of(messages, is_said) || is_file_size_limited();
}

}  // namespace

void excuse_lack_of_space(Examination& examination) {
  if (examination.mismatches.empty()) return;
  if (is_temporary_folder_full() ||
      std::ranges::any_of(examination.mismatches, may_come_from_a_failed_write)) {
    examination.mismatches.clear();
    examination.record(Skip{.reason = lack_of_space, .forbids_pass = true});
  }
}

}  // namespace parsecheck
