// Covers the conflicts of a graph with cliques. An extension holds at most one argument of each.
//
// Each clique is maximal, and grows greedily from a conflict that no earlier one holds. A
// self-attacker is in none.
#pragma once

#include <utility>

#include "core/graph.hpp"
#include "core/work.hpp"

namespace semistable {

using Literals = std::vector<int>;

class CliqueCover {
 public:
  explicit CliqueCover(const Graph& graph);

  void advance(Work& budget);
  bool done() const { return next_ == conflicts_.size(); }
  std::int64_t nodes() const { return cliques_.size(); }
  int size() const { return conflicts_.size(); }
  // The cliques of at least so many arguments, in which each argument i stands as `held[i]`.
  std::vector<Literals> literals(const Literals& held, std::size_t fewest) const;

 private:
  void cover_conflicts_of(Argument one);
  Arguments grown_from(Argument one, Argument other);

  const Graph conflicts_;  // Every attack is mutual here, and a self-attacker has no other.
  std::vector<Arguments> cliques_;
  std::vector<std::vector<int>> cliques_with_;
  Arguments shares_with_;  // By argument, the latest other one that was seen in a clique with it.
  Argument next_ = 0;
  Work work_ = 0;  // Not yet charged.
};

// A clique costs the weights of all its literals but the heaviest. Returns the cliques, costliest
// first, without those that cost nothing once the earlier ones have used up their weights. The
// `weights` are by variable, and negative where the opposite literal is the wanted one.
std::vector<Literals> costliest(std::vector<Literals> cliques, std::vector<double> weights);

}  // namespace semistable
