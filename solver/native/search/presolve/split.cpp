#include "search/presolve/split.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "core/components.hpp"

namespace semistable {
namespace {

class Remainder {
 public:
  explicit Remainder(const Labelling& labelling)
      : graph_(labelling.graph()), labelling_(labelling) {}

  bool holds(Argument argument) const {
    return labelling_[argument] == Label::possible ||
           (labelling_[argument] == Label::excluded && !labelling_.undecided(argument));
  }

  // Each component lists its arguments in ascending order.
  Lists components(bool apart) const {
    Arguments leader(graph_.size());
    std::iota(leader.begin(), leader.end(), 0);
    const auto find = [&](Argument argument) {
      while (leader[argument] != argument) argument = leader[argument] = leader[leader[argument]];
      return argument;
    };
    for (Argument attacker = 0; apart && attacker < graph_.size(); ++attacker) {
      if (!holds(attacker)) continue;
      Argument one = find(attacker);
      for (Argument target : graph_.targets(attacker)) {
        if (leader[target] == one || !keeps(attacker, target)) continue;
        const Argument other = find(target);
        leader[std::max(one, other)] = std::min(one, other);
        one = std::min(one, other);
      }
    }

    Lists component_of;
    Arguments numbers(graph_.size(), -1);
    int count = 0;
    for (Argument argument = 0; argument < graph_.size(); ++argument) {
      if (holds(argument)) {
        int& number = numbers[apart ? find(argument) : 0];
        if (number < 0) number = count++;
        component_of.items.push_back(number);
      }
      component_of.close_list();
    }
    return component_of.transposed(count);
  }

  Graph graph_of(Span component, Arguments& positions) const {
    const Numbering numbering(component, positions);
    std::size_t most = component.size();
    for (Argument attacker : component) most += graph_.targets(attacker).size();
    Lists targets;
    targets.items.reserve(most);
    for (Argument attacker : component) {
      if (labelling_[attacker] == Label::excluded) targets.items.push_back(positions[attacker]);
      for (Argument target : graph_.targets(attacker))
        if (keeps(attacker, target)) targets.items.push_back(positions[target]);
      targets.close_list();
    }
    return Graph(std::move(targets));
  }

 private:
  // The attacker is known to remain.
  bool keeps(Argument attacker, Argument target) const {
    return labelling_[attacker] == Label::possible ? holds(target)
                                                   : labelling_[target] == Label::possible;
  }

  const Graph& graph_;
  const Labelling& labelling_;
};

}  // namespace

std::vector<Shape> split(const Labelling& labelling, bool apart) {
  const Graph& graph = labelling.graph();
  const Remainder remainder(labelling);
  const Lists components = remainder.components(apart);
  std::vector<Shape> shapes;
  std::unordered_map<std::size_t, std::size_t> by_hash;
  Arguments positions(components.size() ? graph.size() : 0, -1);
  for (int component = 0; component < components.size(); ++component) {
    Graph own = remainder.graph_of(components[component], positions);
    std::size_t shape = by_hash.emplace(own.hash(), shapes.size()).first->second;
    if (shape == shapes.size() || !(shapes[shape].graph == own)) {
      shape = shapes.size();
      shapes.push_back({std::move(own), {}});
    }
    Arguments& copies = shapes[shape].copies;
    copies.insert(copies.end(), components[component].begin(), components[component].end());
  }
  return shapes;
}

bool is_irreducible(const Labelling& labelling, bool apart) {
  const Graph& graph = labelling.graph();
  const Remainder remainder(labelling);
  for (Argument argument = 0; argument < graph.size(); ++argument) {
    if (!remainder.holds(argument)) return false;
    if (labelling[argument] == Label::excluded && !graph.attacks(argument, argument)) return false;
  }
  return remainder.components(apart).size() == 1;
}

}  // namespace semistable
