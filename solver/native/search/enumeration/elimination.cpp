#include "search/enumeration/elimination.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <queue>
#include <tuple>

namespace semistable {
namespace {

std::vector<Arguments> neighbours_in(const Graph& graph) {
  std::vector<Arguments> neighbours(graph.size());
  for (Argument argument = 0; argument < graph.size(); ++argument) {
    Arguments& own = neighbours[argument];
    for (Span others : {graph.attackers(argument), graph.targets(argument)})
      std::remove_copy(others.begin(), others.end(), std::back_inserter(own), argument);
    std::sort(own.begin(), own.end());
    own.erase(std::unique(own.begin(), own.end()), own.end());
  }
  return neighbours;
}

// A long and narrow graph would be taken apart from one end, at a quadratic cost. So the separators
// along it come first, like the marks of a ruler: the middle, the quarters, and so on.
void bisect(Arguments& order, const std::vector<Arguments>& separators,
            const std::vector<int>& height) {
  std::size_t width = 0;
  for (const Arguments& separator : separators) width = std::max(width, separator.size());
  if (width > 16) return;
  const int spacing = 16 << width;
  std::vector<int> mark(order.size());
  for (Argument argument : order) {
    if (height[argument] == 0 || height[argument] % spacing != 0) continue;
    for (Argument other : separators[argument])
      mark[other] = std::max(mark[other], height[argument] & -height[argument]);
  }
  std::stable_sort(order.begin(), order.end(),
                   [&](Argument a, Argument b) { return mark[a] > mark[b]; });
}

}  // namespace

Arguments separators_first(const Graph& graph, std::size_t widest) {
  std::vector<Arguments> neighbours = neighbours_in(graph);
  // Ties go to the lowest in the elimination tree, so that a path is cut in the middle.
  std::vector<int> height(graph.size());
  using Entry = std::tuple<std::size_t, int, Argument>;
  const auto entry = [&](Argument argument) {
    return Entry{std::max<std::size_t>(neighbours[argument].size(), 2), height[argument], argument};
  };
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  for (Argument argument = 0; argument < graph.size(); ++argument) queue.push(entry(argument));

  Arguments order;
  std::vector<bool> placed(graph.size());
  for (bool narrow = true; !queue.empty();) {
    const Entry top = queue.top();
    const Argument argument = std::get<2>(top);
    queue.pop();
    if (placed[argument] || top != entry(argument)) continue;
    placed[argument] = true;
    order.push_back(argument);
    const Arguments& own = neighbours[argument];
    narrow = narrow && own.size() <= widest;
    if (!narrow) continue;
    for (Argument other : own) {
      // A hub keeps its list: it comes last anyway, and updating it would be quadratic.
      if (placed[other] || neighbours[other].size() > 16 * widest) continue;
      Arguments joined;
      std::set_union(own.begin(), own.end(), neighbours[other].begin(), neighbours[other].end(),
                     std::back_inserter(joined));
      const auto gone = [&](Argument one) { return one == other || placed[one]; };
      joined.erase(std::remove_if(joined.begin(), joined.end(), gone), joined.end());
      neighbours[other] = std::move(joined);
      height[other] = std::max(height[other], height[argument] + 1);
      queue.push(entry(other));
    }
  }
  std::reverse(order.begin(), order.end());
  bisect(order, neighbours, height);
  return order;
}

}  // namespace semistable
