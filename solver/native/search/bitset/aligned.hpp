// Aligned memory from the plain allocator. Before version 2.38, glibc hardly ever reuses a block
// that its aligned allocator has freed, so thousands of short searches would pile up gigabytes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <new>
#include <vector>

namespace semistable {

inline constexpr std::size_t kAlignment = 64;

// The byte before the block says how far it was moved.
inline void* allocate_aligned(std::size_t bytes) {
  auto* const start = static_cast<unsigned char*>(::operator new(bytes + kAlignment));
  const std::size_t moved = kAlignment - reinterpret_cast<std::uintptr_t>(start) % kAlignment;
  start[moved - 1] = moved;
  return start + moved;
}

inline void free_aligned(void* block) {
  auto* const bytes = static_cast<unsigned char*>(block);
  ::operator delete(bytes - bytes[-1]);
}

template <class Item>
struct AlignedAllocator {
  using value_type = Item;

  AlignedAllocator() = default;
  template <class Other>
  AlignedAllocator(const AlignedAllocator<Other>&) {}
  Item* allocate(std::size_t count) { return static_cast<Item*>(allocate_aligned(count * sizeof(Item))); }
  void deallocate(Item* items, std::size_t) { free_aligned(items); }
  bool operator==(const AlignedAllocator&) const { return true; }
  bool operator!=(const AlignedAllocator&) const { return false; }
};

template <class Item>
using AlignedVector = std::vector<Item, AlignedAllocator<Item>>;

}  // namespace semistable
