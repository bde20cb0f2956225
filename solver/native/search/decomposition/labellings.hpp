// Compiles all labellings of a graph into a circuit, by bucket elimination.
//
// A row gives each argument of the table's scope a label, and says whether that label is justified
// yet: "out" needs an attacker that is in, and in a complete labelling "undecided" needs an
// undecided attacker. The attacks between two arguments form a small table. To eliminate an
// argument, all tables that hold it are joined, and the rows that justify it forget it.
#pragma once

#include "search/decomposition/circuit.hpp"
#include "search/decomposition/elimination.hpp"

namespace semistable {

class LabellingCompiler {
 public:
  // Each kind of labelling has all the conditions of the one before.
  enum class Kind { conflict_free, admissible, complete, stable };
  // A row has three bits for each argument, and a separator needs room for one argument more.
  static constexpr int kWidest = 20;

  // The elimination must have taken every argument, with no separator wider than kWidest.
  LabellingCompiler(const Elimination& elimination, Kind kind, CircuitLimits limits);

  void advance(Work& budget);
  bool done() const { return gave_up_ || finished_; }
  bool gave_up() const { return gave_up_; }
  std::int64_t nodes() const { return circuit_.edges.size(); }
  const Circuit& circuit() const { return circuit_; }
  // The labels and justifications of a row. Arguments have their places in the table's scope.
  std::uint64_t key(Circuit::Row row) const { return keys_[row]; }
  // The lowest of the three bits of each argument.
  static constexpr std::uint64_t kLowBits = 0x1249249249249249;

 private:
  struct Place {
    Argument argument;
    int attackers;  // How many of its other attackers the table has taken into account.
  };
  using Scope = std::vector<Place>;
  struct Part {
    int table = 0;
    Scope scope;
  };
  struct Candidate {
    std::uint64_t key;
    Circuit::Edge edge;
  };
  // The rows of the right side of a join, each with its number in the circuit.
  using Rows = std::vector<std::pair<std::uint64_t, Circuit::Row>>;

  int state(Argument argument, int label) const;
  int after_attack(int attacker_label, int target_state) const;
  void join_attacks(Argument one, Argument other);
  void join_part(const Part& part);
  void join(int table, const Scope& scope, Rows& rows);
  void forget(Argument argument);
  void close_table(int right);
  void take_next();

  const Graph& graph_;
  const Arguments& order_;
  const Kind kind_;
  const CircuitLimits limits_;
  std::vector<int> rank_;                   // Of each argument in the order.
  std::vector<std::vector<Part>> buckets_;  // By rank. The last holds those with an empty scope.
  std::size_t next_ = 0;                    // The rank of the argument that is being eliminated.
  Part current_;
  Circuit circuit_;
  std::vector<std::uint64_t> keys_{0};
  std::vector<Candidate> candidates_;
  bool gave_up_ = false, finished_ = false;
  Work work_ = 0;  // Not yet charged.
};

}  // namespace semistable
