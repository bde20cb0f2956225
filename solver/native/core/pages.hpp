// Huge pages save most of the page faults and address translations of a large array.
#pragma once

#include <cstdint>
#include <vector>

#include "core/platform.hpp"

namespace semistable {

// Like `reserve` on an empty vector. Pages that are never written still take no memory.
template <class Item>
void reserve_in_huge_pages(std::vector<Item>& items, std::size_t capacity) {
  items.reserve(capacity);
  constexpr std::size_t kHugePage = 2 << 20;
  const std::size_t bytes = capacity * sizeof(Item);
  if (bytes < 2 * kHugePage) return;
  char* const start = reinterpret_cast<char*>(items.data());
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(start) % kHugePage;
  platform::advise_huge_pages(start + skipped, (bytes - skipped) / kHugePage * kHugePage);
}

}  // namespace semistable
