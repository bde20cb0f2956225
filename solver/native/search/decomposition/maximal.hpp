// Compiles the labellings whose range, or whose set of members, is maximal by inclusion.
//
// This is a subset construction on the circuit of all labellings. A row now holds the row of a
// candidate, and the rows of all partial labellings that are at least as good on the forgotten
// arguments, each with whether it is strictly better. If a strictly better one reaches the
// candidate's own row, every completion of the candidate completes that one too, so the candidate
// is dropped. At the root there is only one row, and so exactly the maximal labellings are left.
#pragma once

#include <string>
#include <unordered_map>

#include "search/decomposition/labellings.hpp"

namespace semistable {

class MaximalCompiler {
 public:
  // It maximises the `range`, or else the members. The compiler of all labellings must be done.
  MaximalCompiler(const LabellingCompiler& all, bool range, CircuitLimits limits);

  void advance(Work& budget);
  bool done() const { return gave_up_ || circuit_.tables.size() == all_.tables.size(); }
  bool gave_up() const { return gave_up_; }
  std::int64_t nodes() const { return circuit_.edges.size(); }
  const Circuit& circuit() const { return circuit_; }

 private:
  // The candidate's row, and then in ascending order twice the row of each counterexample, plus
  // one if it is strictly better. All are rows of the circuit of all labellings.
  using State = std::u32string;
  using Edge = Circuit::Edge;

  bool counts(int label) const {
    return range_ ? label != Circuit::kUndecided : label == Circuit::kIn;
  }
  std::uint64_t not_counting(Circuit::Row row) const;
  void open_table();
  void extend_all(Circuit::Row left);
  void close_table();
  void extend(const Edge& edge, Circuit::Row left, Circuit::Row right);

  const LabellingCompiler& labellings_;
  const Circuit& all_;
  const bool range_;
  const CircuitLimits limits_;
  Circuit circuit_;
  std::vector<bool> live_;  // Whether a row of `all_` is part of any whole labelling.
  // The states of the tables that no later one has used yet.
  std::unordered_map<int, std::vector<State>> states_;

  // The rest is for the table in hand.
  const std::vector<State>*lefts_ = nullptr, *rights_ = nullptr;
  Circuit::Table operands_{};
  std::vector<std::vector<Edge>> edges_from_;  // By the left row, from its table's first.
  // The states of the right table, by the row of their candidate.
  std::unordered_map<Circuit::Row, std::vector<Circuit::Row>> rights_with_;
  std::size_t next_left_ = 0;
  Work table_work_ = 0;
  std::unordered_map<State, Circuit::Row> rows_;
  std::vector<std::uint8_t> quality_;  // Of each row of `all_`: none, as good, or strictly better.
  bool gave_up_ = false;
  Work work_ = 0;  // Not yet charged.
};

}  // namespace semistable
