#include "core/components.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace semistable {

// Tarjan's algorithm, against the direction of the attacks.
Lists strong_components(const Graph& graph) {
  constexpr int kUnseen = 0, kPlaced = std::numeric_limits<int>::max();
  struct Visit {
    Argument argument;
    int number;
    const Argument* next;
  };
  Lists components;
  std::vector<int> lowest(graph.size(), kUnseen);
  std::vector<Visit> path;
  Arguments waiting;
  int seen = 0;
  const auto enter = [&](Argument argument) {
    lowest[argument] = ++seen;
    waiting.push_back(argument);
    path.push_back({argument, seen, graph.attackers(argument).begin()});
  };

  for (Argument root = 0; root < graph.size(); ++root) {
    if (lowest[root] == kUnseen) enter(root);
    while (!path.empty()) {
      auto& [argument, number, next] = path.back();
      const Argument* end = graph.attackers(argument).end();
      int low = lowest[argument];
      for (; next != end && lowest[*next] != kUnseen; ++next) low = std::min(low, lowest[*next]);
      lowest[argument] = low;
      if (next != end) {
        enter(*next);
        continue;
      }
      if (low == number) {
        do {
          components.items.push_back(waiting.back());
          lowest[waiting.back()] = kPlaced;
          waiting.pop_back();
        } while (components.items.back() != argument);
        components.close_list();
      }
      path.pop_back();
    }
  }
  return components;
}

Lists single_component(const Graph& graph) {
  Lists components;
  components.items.resize(graph.size());
  std::iota(components.items.begin(), components.items.end(), 0);
  components.close_list();
  return components;
}

}  // namespace semistable
