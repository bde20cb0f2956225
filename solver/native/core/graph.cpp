#include "core/graph.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <string_view>

#include "core/pages.hpp"

namespace semistable {
namespace {

// A counting sort. `each_pair(visit)` calls visit(list, item) for all `count` items.
template <class EachPair>
Lists group(int size, std::size_t count, EachPair each_pair) {
  Lists lists;
  reserve_in_huge_pages(lists.starts, static_cast<std::size_t>(size) + 2);
  reserve_in_huge_pages(lists.items, count);
  // Shifted by one, so that filling moves each start to its final place.
  lists.starts.assign(static_cast<std::size_t>(size) + 2, 0);
  lists.items.resize(count);
  each_pair([&](int list, Argument) { ++lists.starts[list + 2]; });
  std::partial_sum(lists.starts.begin(), lists.starts.end(), lists.starts.begin());
  each_pair([&](int list, Argument item) { lists.items[lists.starts[list + 1]++] = item; });
  lists.starts.pop_back();
  return lists;
}

// With no early exit, so that the compiler can use vector instructions.
bool ascends(Span items) {
  int descents = 0;
  for (int i = 1; i < items.size(); ++i) descents += items[i - 1] >= items[i];
  return descents == 0;
}

template <class Item>
std::size_t hash_of(const std::vector<Item>& items) {
  const auto* bytes = reinterpret_cast<const char*>(items.data());
  return std::hash<std::string_view>{}({bytes, items.size() * sizeof(Item)});
}

}  // namespace

void Lists::drop_repeats() {
  std::vector<bool> seen(size());
  std::uint32_t kept = 0;
  for (int list = 0; list < size(); ++list) {
    const Span old = (*this)[list];
    if (starts[list] == kept && ascends(old)) {
      kept += old.size();
      continue;
    }
    starts[list] = kept;
    for (Argument item : old) {
      if (!seen[item]) items[kept++] = item;
      seen[item] = true;
    }
    for (std::uint32_t i = starts[list]; i < kept; ++i) seen[items[i]] = false;
  }
  starts.back() = kept;
  items.resize(kept);
}

Lists Lists::transposed(int size) const {
  return group(size, items.size(), [this](auto visit) {
    for (int list = 0; list < this->size(); ++list)
      for (Argument item : (*this)[list]) visit(item, list);
  });
}

Graph::Graph(int size, std::vector<Attack> attacks) {
  targets_ = group(size, attacks.size(), [&](auto visit) {
    for (Attack attack : attacks) visit(attack.attacker, attack.target);
  });
  std::vector<Attack>().swap(attacks);  // Freed first, to keep the peak low.
  targets_.drop_repeats();
  attackers_ = targets_.transposed(size);
}

Graph::Graph(Lists targets)
    : targets_(std::move(targets)), attackers_(targets_.transposed(targets_.size())) {}

bool Graph::attacks(Argument attacker, Argument target) const {
  const Span sorted = attackers(target);
  return std::binary_search(sorted.begin(), sorted.end(), attacker);
}

bool Graph::operator==(const Graph& other) const {
  return attackers_.starts == other.attackers_.starts && attackers_.items == other.attackers_.items;
}

std::size_t Graph::hash() const {
  return hash_of(attackers_.starts) * 31 + hash_of(attackers_.items);
}

}  // namespace semistable
