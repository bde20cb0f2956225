// A minimum-degree elimination order, which stands for a tree decomposition of the attacks.
//
// Eliminating an argument joins all its neighbours to one another. They are its separator, and the
// size of the largest separator is the width of the decomposition.
#pragma once

#include <deque>

#include "core/graph.hpp"
#include "core/work.hpp"

namespace semistable {

class Elimination {
 public:
  // It stops where every argument that is left has more than `widest` neighbours. A `balanced`
  // order takes a path apart everywhere at once, and any other from one end.
  Elimination(const Graph& graph, int widest, bool balanced);

  void advance(Work& budget);
  bool done() const { return done_; }
  std::int64_t nodes() const { return order_.size(); }
  const Graph& graph() const { return graph_; }
  // The arguments that were eliminated, in that order.
  const Arguments& order() const { return order_; }
  // Those that were not, with the most neighbours last.
  Arguments rest() const;
  // The sum of 2 to the size of each separator, which estimates the rows of all tables.
  double size_of_tables() const { return size_of_tables_; }

 private:
  struct Vertex {
    int degree = 0;
    int version = 0;  // Only the latest of its entries in the queues counts.
    bool eliminated = false;
    Arguments joined;  // The neighbours that it has besides those of the graph.
  };

  // A hash table with linear probing. A pair of different arguments is never 0, the free slot.
  struct Pairs {
    std::vector<std::uint64_t> slots;
    std::size_t count = 0;

    // Returns whether the pair is new.
    bool insert(std::uint64_t pair);
  };

  Arguments neighbours(Argument argument);
  bool join(Argument one, Argument other);
  void enqueue(Argument argument);
  void eliminate(Argument argument);

  const Graph& graph_;
  const int widest_;
  const bool balanced_;
  std::vector<Vertex> vertices_;
  std::vector<std::deque<std::pair<Argument, int>>> queues_;  // By degree.
  // The joined pairs, in many tables: a single one would take seconds to grow or to be freed.
  std::vector<Pairs> joined_;
  Arguments order_;
  Argument counted_ = 0;  // The arguments below it have their degree.
  double size_of_tables_ = 0;
  bool done_ = false;
  Work work_ = 0;  // Not yet charged.
};

}  // namespace semistable
