// The attackers and targets of each argument, for kernels that run on fixed and on changing graphs.
#pragma once

#include <algorithm>

#include "core/graph.hpp"

namespace semistable {

// One argument's part in a changing graph. Its attackers ascend.
struct Neighbours {
  Arguments attackers, targets;
};

// It refers to the graph, and so must not outlive it.
class Adjacency {
 public:
  Adjacency(const Graph& graph) : fixed_(&graph) {}
  Adjacency(const std::vector<Neighbours>& graph) : changing_(&graph) {}

  int size() const { return fixed_ ? fixed_->size() : changing_->size(); }
  Span attackers(Argument argument) const {
    return fixed_ ? fixed_->attackers(argument) : span((*changing_)[argument].attackers);
  }
  Span targets(Argument argument) const {
    return fixed_ ? fixed_->targets(argument) : span((*changing_)[argument].targets);
  }
  bool attacks(Argument attacker, Argument target) const {
    const Span sorted = attackers(target);
    return std::binary_search(sorted.begin(), sorted.end(), attacker);
  }

 private:
  static Span span(const Arguments& list) { return {list.data(), list.data() + list.size()}; }

  const Graph* fixed_ = nullptr;
  const std::vector<Neighbours>* changing_ = nullptr;
};

}  // namespace semistable
