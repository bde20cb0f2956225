#include "formats/room.hpp"

#include <sys/mman.h>

#include <cstdint>

namespace semistable {
namespace {

constexpr std::size_t kSmall = 1 << 20;
constexpr std::size_t kSpare = 16 << 20;
constexpr std::size_t kHugePage = 2 << 20;

}  // namespace

bool can_allocate(std::size_t bytes) {
  if (bytes < kSmall) return true;
  bytes += kSpare;
  void* trial = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
  return trial != MAP_FAILED && munmap(trial, bytes) == 0;
}

void prefer_huge_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (bytes < 2 * kHugePage) return;
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(start) % kHugePage;
  madvise(static_cast<char*>(start) + skipped, (bytes - skipped) / kHugePage * kHugePage,
          MADV_HUGEPAGE);
#endif
}

}  // namespace semistable
