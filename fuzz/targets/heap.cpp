// AddressSanitizer's heap is several times slower than all else that a check does, and most blocks
// belong to the reference. So a campaign judges most cases on a quick heap without guards.

#include <sys/mman.h>

#include <array>
#include <cstdlib>
#include <new>

#include "fuzz/targets/targets.hpp"

extern "C" int __asan_option_detect_stack_use_after_return;  // NOLINT

namespace parsecheck {
namespace {

// Blocks of 16 n bytes come from region n - 1 of one mapping, so an address tells a block's size.
constexpr std::size_t step = 16;
constexpr std::size_t region_count = 64;
constexpr std::size_t region_bytes = std::size_t{1} << 28;

struct Region {
  std::size_t used = 0;
  void* free = nullptr;  // each free block starts with the address of the next
};

std::array<Region, region_count> regions;
char* mapping = nullptr;
bool is_quick = false;

void* allocate(std::size_t size) {
  const std::size_t number = (size - 1) / step;
  if (!is_quick || number >= region_count) return std::malloc(size);
  Region& region = regions[number];
  if (void* const block = region.free) {
    region.free = *static_cast<void**>(block);
    return block;
  }
  const std::size_t block_bytes = (number + 1) * step;
  if (region.used + block_bytes > region_bytes) return std::malloc(size);
  region.used += block_bytes;
  return mapping + number * region_bytes + region.used - block_bytes;
}

void release(void* block) {
  const auto offset =
      reinterpret_cast<std::uintptr_t>(block) - reinterpret_cast<std::uintptr_t>(mapping);
  if (mapping == nullptr || offset >= region_count * region_bytes) return std::free(block);
  Region& region = regions[offset / region_bytes];
  *static_cast<void**>(block) = region.free;
  region.free = block;
}

}  // namespace

void use_quick_heap(bool wanted) {
  static void* const mapped = mmap(nullptr, region_count * region_bytes, PROT_READ | PROT_WRITE,
                                   MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (mapped == MAP_FAILED) return;
  mapping = static_cast<char*>(mapped);
  is_quick = wanted;
  // To find uses of a function's variables after it has returned, they are put on a slow heap too.
  __asan_option_detect_stack_use_after_return = wanted ? 0 : 1;
}

}  // namespace parsecheck

void* operator new(std::size_t size) {
  if (void* const block = parsecheck::allocate(size)) return block;
  throw std::bad_alloc();
}
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return parsecheck::allocate(size);
}
void operator delete(void* block) noexcept { parsecheck::release(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { parsecheck::release(block); }
