// One pass over a circuit, which counts its labellings or finds the heaviest, under conditions.
#pragma once

#include <nanobind/nanobind.h>

#include <optional>

#include "core/work.hpp"
#include "search/decomposition/circuit.hpp"

namespace semistable {

class Evaluation {
 public:
  using Number = nanobind::object;  // Python's numbers are exact, and have no bound.

  // Only the labellings count in which all of `holding` are in, and none of `lacking`. Without
  // `weights` it counts them. Arguments beyond the end of the weights weigh nothing.
  Evaluation(const Circuit& circuit, const Arguments& holding, const Arguments& lacking,
             std::optional<std::vector<Number>> weights);

  void advance(Work& budget);
  bool done() const { return table_ == circuit_.tables.size(); }
  std::int64_t nodes() const { return next_edge_; }
  int size() const { return circuit_.size; }

  // The remaining methods need the pass to be done.
  Number count() const;
  // The members of the heaviest labelling, if there is any.
  std::optional<Arguments> members() const;
  // The arguments that are in in every labelling, and those that are in in some.
  std::pair<Arguments, Arguments> acceptance() const;

 private:
  static constexpr std::int32_t kUnreached = -1;

  bool exists() const { return !circuit_.is_empty() && chosen_.back() != kUnreached; }
  bool is_open(const Circuit::Edge& edge) const;
  void take(const Circuit::Edge& edge);
  template <class Filter>
  std::vector<std::uint8_t> sides_along(Filter follows) const;

  const Circuit& circuit_;
  const std::optional<std::vector<Number>> weights_;
  std::vector<std::uint8_t> forbidden_;  // For each argument: the sides that a condition rules out.
  std::vector<Number> values_;           // Of each row, until the next table has used it.
  std::vector<std::int32_t> chosen_;     // For each row: the edge of its heaviest labelling.
  std::size_t table_ = 1, next_edge_ = 0;
  Work work_ = 0;  // Not yet charged.
};

}  // namespace semistable
