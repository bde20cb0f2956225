// Huge pages save most of the page faults and address translations of a large array.
#pragma once

#include <sys/mman.h>

#include <cstdint>
#include <vector>

namespace semistable {

// Like `reserve` on an empty vector. Pages that are never written still take no memory.
template <class Item>
void reserve_in_huge_pages(std::vector<Item>& items, std::size_t capacity) {
  items.reserve(capacity);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kHugePage = 2 << 20;
  const std::size_t bytes = capacity * sizeof(Item);
  if (bytes < 2 * kHugePage) return;
  char* const start = reinterpret_cast<char*>(items.data());
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(start) % kHugePage;
  madvise(start + skipped, (bytes - skipped) / kHugePage * kHugePage, MADV_HUGEPAGE);
#endif
}

}  // namespace semistable
