// Growing a vector without risking a failed allocation, which ends the command line at once.
#pragma once

#include <cstddef>
#include <vector>

#include "core/pages.hpp"

namespace semistable {

// Whether `bytes` can be allocated and still leave enough to go on reading.
bool can_allocate(std::size_t bytes);

// Moves the items to an array of this capacity, if there is memory for `times` such arrays.
template <class Item>
bool try_reserve(std::vector<Item>& items, std::size_t capacity, int times = 1) {
  if (!can_allocate(times * capacity * sizeof(Item))) return false;
  std::vector<Item> larger;
  reserve_in_huge_pages(larger, capacity);
  larger.insert(larger.end(), items.begin(), items.end());
  items.swap(larger);
  return true;
}

// Reserves `more` further items. Long strides copy less, but suit only plentiful address space.
template <class Item>
bool ensure_capacity(std::vector<Item>& items, std::size_t more) {
  const std::size_t needed = items.size() + more;
  return needed <= items.capacity() || try_reserve(items, 8 * needed, 3) ||
         try_reserve(items, needed + needed / 2) || try_reserve(items, needed + needed / 8);
}

// Like `push_back`, but returns false if memory is short.
template <class Item>
bool append(std::vector<Item>& items, Item item) {
  if (items.size() == items.capacity() && !ensure_capacity(items, 1)) return false;
  items.push_back(item);
  return true;
}

}  // namespace semistable
