#include "search/decomposition/elimination.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace semistable {

constexpr int kArgumentsPerTable = 256;

Elimination::Elimination(const Graph& graph, int widest, bool balanced)
    : graph_(graph),
      widest_(widest),
      balanced_(balanced),
      vertices_(graph.size()),
      queues_(std::max(widest, 2) + 1),
      joined_(graph.size() / kArgumentsPerTable + 1) {}

bool Elimination::Pairs::insert(std::uint64_t pair) {
  if (2 * count >= slots.size()) {
    std::vector<std::uint64_t> old(std::max<std::size_t>(2 * slots.size(), 16));
    old.swap(slots);
    count = 0;
    for (std::uint64_t one : old)
      if (one != 0) insert(one);
  }
  std::size_t place = (pair * 0x9E3779B97F4A7C15u >> 32) * slots.size() >> 32;
  while (slots[place] != 0 && slots[place] != pair) place = (place + 1) & (slots.size() - 1);
  const bool is_new = std::exchange(slots[place], pair) == 0;
  count += is_new;
  return is_new;
}

void Elimination::advance(Work& budget) {
  while (!done_ && work_ < budget) {
    if (counted_ < graph_.size()) {
      vertices_[counted_].degree = neighbours(counted_).size();
      enqueue(counted_++);
      continue;
    }
    const auto lowest = std::find_if(queues_.begin(), queues_.end(),
                                     [](const auto& queue) { return !queue.empty(); });
    if ((done_ = lowest == queues_.end())) break;
    const auto [argument, version] = balanced_ ? lowest->front() : lowest->back();
    balanced_ ? lowest->pop_front() : lowest->pop_back();
    work_ += 20;
    if (version == vertices_[argument].version) eliminate(argument);
  }
  budget -= std::exchange(work_, 0);
}

Arguments Elimination::rest() const {
  Arguments rest;
  for (Argument argument = 0; argument < graph_.size(); ++argument)
    if (!vertices_[argument].eliminated) rest.push_back(argument);
  std::stable_sort(rest.begin(), rest.end(), [&](Argument a, Argument b) {
    return vertices_[a].degree < vertices_[b].degree;
  });
  return rest;
}

Arguments Elimination::neighbours(Argument argument) {
  Arguments found = std::exchange(vertices_[argument].joined, {});
  const Span attackers = graph_.attackers(argument);
  found.insert(found.end(), attackers.begin(), attackers.end());
  for (Argument target : graph_.targets(argument))
    if (!graph_.attacks(target, argument)) found.push_back(target);
  work_ += 60 + 15 * found.size();
  const auto gone = [&](Argument one) { return one == argument || vertices_[one].eliminated; };
  found.erase(std::remove_if(found.begin(), found.end(), gone), found.end());
  return found;
}

// Returns whether the two were not yet neighbours.
bool Elimination::join(Argument one, Argument other) {
  work_ += 120;
  if (graph_.attacks(one, other) || graph_.attacks(other, one)) return false;
  const auto [low, high] = std::minmax(one, other);
  return joined_[low / kArgumentsPerTable].insert(std::uint64_t(low) << 32 | high);
}

void Elimination::enqueue(Argument argument) {
  Vertex& vertex = vertices_[argument];
  ++vertex.version;
  // In a balanced order, the end of a path must not go before its middle.
  if (vertex.degree <= widest_)
    queues_[std::max(vertex.degree, balanced_ ? 2 : 0)].emplace_back(argument, vertex.version);
}

void Elimination::eliminate(Argument argument) {
  const Arguments separator = neighbours(argument);
  vertices_[argument].eliminated = true;
  order_.push_back(argument);
  size_of_tables_ += std::exp2(separator.size());
  for (Argument one : separator) {
    --vertices_[one].degree;
    for (Argument other : separator) {
      if (other >= one || !join(one, other)) continue;
      for (auto [from, to] : {std::pair{one, other}, std::pair{other, one}}) {
        vertices_[from].joined.push_back(to);
        ++vertices_[from].degree;
      }
    }
  }
  for (Argument one : separator) enqueue(one);
}

}  // namespace semistable
