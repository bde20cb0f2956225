// The arguments of a graph that are known to be in no admissible set.
//
// Self-attackers are excluded from the start, and one rule draws the consequences in linear time:
// no admissible set attacks an argument whose attackers are all excluded, so none holds its
// targets.
#pragma once

#include "core/graph.hpp"

namespace semistable {

class Exclusions {
 public:
  explicit Exclusions(const Graph& graph);

  const Graph& graph() const { return graph_; }
  bool has(Argument argument) const { return excluded_[argument]; }
  // Takes the caller's word for these arguments, and excludes what follows.
  void add(Arguments arguments);
  // The arguments whose attackers are all excluded, in ascending order.
  Arguments unattackable() const;
  // The attacks among these distinct arguments, each numbered by its place among them. An excluded
  // one attacks itself and no other excluded one, which changes no admissible set and no range.
  Graph remainder(const Arguments& arguments) const;

 private:
  const Graph& graph_;
  std::vector<char> excluded_;
  std::vector<int> possible_attackers_;
};

}  // namespace semistable
