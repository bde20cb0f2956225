// Clauses under unit propagation: enough to check that a lemma follows from them (RUP).
#pragma once

#include <cstdint>
#include <memory>
#include <unordered_map>
#include <vector>

namespace semistable {

using Clause = std::vector<int>;

class Clauses {
 public:
  explicit Clauses(int variables) : values_(2 * variables + 2), watches_(2 * variables + 2) {}
  Clauses(const Clauses&) = delete;

  // Propagation alone has met a conflict.
  bool refuted() const { return refuted_; }
  bool is_false(int literal) const { return values_[index(literal)] < 0; }
  // The memory that the clauses take, roughly.
  std::int64_t bytes() const { return bytes_; }

  void add(Clause clause);
  // Whether propagation meets a conflict once all these literals are false.
  bool implies(const Clause& lemma);
  // Forgetting can never make a wrong lemma pass, so a clause that is not found is no fault.
  void forget(Clause clause);

 private:
  // With no `clause`, the watched literal and the `other` are the whole of it.
  struct Watch {
    int other;
    Clause* clause;
  };

  static std::size_t index(int literal) { return literal > 0 ? 2 * literal : 1 - 2 * literal; }
  bool is_true(int literal) const { return values_[index(literal)] > 0; }
  void assign(int literal);
  bool propagate(std::size_t from);
  bool visit_watchers(int falsified);

  std::vector<signed char> values_;
  std::vector<std::vector<Watch>> watches_;
  std::vector<int> trail_;
  std::unordered_multimap<std::uint64_t, Clause> long_clauses_;  // By a hash of their literals.
  std::int64_t bytes_ = 0;
  bool refuted_ = false;
};

}  // namespace semistable
