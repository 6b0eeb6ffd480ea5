#include "system/file_lock.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>

namespace parsecheck {

// Some network file systems have no locks. That is no reason to refuse to work on them.
FileLock::FileLock(std::filesystem::path file)
    : file_(std::move(file)), descriptor_(open(file_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {
  is_held_by_another_ =
      lockf(descriptor_.number(), F_TLOCK, 0) != 0 && (errno == EACCES || errno == EAGAIN);
}

FileLock::~FileLock() {
  if (!is_held_by_another_) unlink(file_.c_str());
}

}  // namespace parsecheck
