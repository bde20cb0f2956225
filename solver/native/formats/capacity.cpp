#include "formats/capacity.hpp"

#include <sys/mman.h>

namespace semistable {
namespace {

constexpr std::size_t kSmall = 1 << 20;
constexpr std::size_t kSpare = 16 << 20;

}  // namespace

bool can_allocate(std::size_t bytes) {
  if (bytes < kSmall) return true;
  bytes += kSpare;
  void* trial = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
  return trial != MAP_FAILED && munmap(trial, bytes) == 0;
}

}  // namespace semistable
