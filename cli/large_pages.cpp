#include "cli/commands.hpp"

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace parsecheck::cli {

void prefer_large_pages() {
#ifdef __GLIBC__
  constexpr int page = 2 << 20;
  constexpr int room = 64 * page;
  constexpr int usual_pad = 128 << 10;
  // With these settings the next allocation grows the heap by `room`. The heap keeps that space,
  // and malloc uses it up before it maps any more.
  mallopt(M_MMAP_THRESHOLD, 4 * page);
  mallopt(M_TRIM_THRESHOLD, 2 * room);
  mallopt(M_TOP_PAD, room);
  void* const next_page = std::aligned_alloc(page, page);
  mallopt(M_TOP_PAD, usual_pad);
  if (next_page != nullptr) madvise(next_page, room, MADV_HUGEPAGE);
  std::free(next_page);
#endif
}

}  // namespace parsecheck::cli
