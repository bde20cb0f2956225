// Counts the models of a framework's clauses, by cases, with component caching.
//
// It branches on separators first, so that a sparse formula falls into components, whose counts
// multiply. A long clause would hold both sides together, so it is a case of its own: the models
// with it are those without it, less those that break it (inclusion and exclusion).
#pragma once

#include <nanobind/nanobind.h>

#include <optional>
#include <string>
#include <unordered_map>

#include "core/graph.hpp"
#include "core/work.hpp"

namespace semistable {

class ModelCounter {
 public:
  using Count = nanobind::object;  // Python's integers have no bound.
  using Clause = std::vector<int>;
  using Pairs = std::vector<std::pair<int, int>>;

  // Variable v belongs to argument (v - 1) % size, and a clause to that of its first literal.
  // The `order` has every argument once, with separators before what they separate.
  ModelCounter(Arguments order, int variables, std::size_t cache_bytes);

  // All clauses come before the first call of `advance`.
  void add(std::vector<Clause> clauses);

  void advance(Work& budget);
  bool done() const { return !given_ && path_.size() == 1 && path_[0].waiting.empty(); }
  std::int64_t nodes() const { return nodes_; }
  Count count() const { return path_[0].product; }

 private:
  // Variables and long clauses are vertices, numbered in the order to branch in. A component is
  // the text of its vertices, which fixes what is left of its clauses.
  using Component = std::string;
  using Literal = int;  // Twice its vertex, and one more if it is negative.

  struct Vertex {
    bool is_clause = false;
    int closed = 0;  // A variable is assigned; a clause has true literals, or is dropped.
    int open = 0;    // A clause's literals that are not false.
    bool negative = false;
    std::int64_t visit = 0;
    int component = 0;
  };
  struct Level {
    Component component;
    std::size_t mark = 0;  // Of the trail.
    int branch = -1;
    bool second = false;
    Count first{}, product{};
    std::vector<Component> waiting{};
  };

  // The formula while it is put into the lists below. That takes several passes, one to a slice.
  struct Given {
    Arguments order;
    int variables = 0, passes = 0;
    Lists long_clauses{};
    Pairs short_clauses{};
    // Each argument's variables from 0, and its long clauses, which are numbered after those.
    Pairs owned{};
    std::vector<int> vertex_of{}, items{};
    Pairs implied{}, occurrences{}, neighbours{};
    std::vector<Literal> units{};
  };

  void prepare();
  void number_vertices();
  void link_vertices();
  void enter(Level& level);
  void multiply(Level& level, const Count& count);
  void leave();
  bool assign(Literal literal);
  bool propagate(std::size_t from);
  void undo(std::size_t mark);
  void split(Level& level);
  void gather(int start, int component);
  bool is_true(Literal literal) const {
    return vertices_[literal >> 1].closed && vertices_[literal >> 1].negative == (literal & 1);
  }

  const std::size_t cache_bytes_;
  std::optional<Given> given_;
  std::vector<Vertex> vertices_;
  Lists literals_;     // Of each long clause.
  Lists implied_;      // By each literal, through short clauses.
  Lists occurrences_;  // Of each literal in long clauses.
  Lists neighbours_;   // Of each vertex.
  std::vector<Literal> trail_;
  std::vector<Level> path_;
  std::vector<int> stack_;
  std::unordered_map<Component, Count> cache_;
  std::size_t cached_bytes_ = 0;
  std::int64_t nodes_ = 0;
  Work work_ = 0;  // Not yet charged.
};

}  // namespace semistable
