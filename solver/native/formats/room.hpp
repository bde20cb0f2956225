// Growing a vector without risking a failed allocation, which ends the command line at once.
#pragma once

#include <cstddef>
#include <vector>

namespace semistable {

// Whether `bytes` can be allocated and still leave enough to go on reading.
bool can_allocate(std::size_t bytes);
// Asks for huge pages, which save most of the page faults of a large array.
void prefer_huge_pages(void* start, std::size_t bytes);

// Moves the items to an array of this capacity, if there is memory for `times` such arrays.
template <class Item>
bool try_reserve(std::vector<Item>& items, std::size_t capacity, int times = 1) {
  if (!can_allocate(times * capacity * sizeof(Item))) return false;
  std::vector<Item> larger;
  larger.reserve(capacity);
  prefer_huge_pages(larger.data(), capacity * sizeof(Item));
  larger.insert(larger.end(), items.begin(), items.end());
  items.swap(larger);
  return true;
}

// Makes room for `more` items. Long strides copy less, but suit only plentiful address space.
template <class Item>
bool make_room(std::vector<Item>& items, std::size_t more) {
  const std::size_t needed = items.size() + more;
  return needed <= items.capacity() || try_reserve(items, 8 * needed, 3) ||
         try_reserve(items, needed + needed / 2) || try_reserve(items, needed + needed / 8);
}

}  // namespace semistable
