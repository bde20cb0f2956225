// The clauses of a theory's 0-1 program, written out from patterns.
#pragma once

#include "core/theory.hpp"
#include "model/instances.hpp"

namespace semistable {

// What i ranges over in a pattern, and what R(i) then is: assumptions and their contraries, other
// atoms and their rules, or rules and the atoms of their bodies.
enum class Relation { contraries, rules, bodies };

class RuleClauses {
 public:
  // The last of the `variables` is true. It refers to the theory.
  RuleClauses(const Theory& theory, int variables);

  // Adds the pattern for each i, or if a literal is of j, for each j in R(i). An i is left out
  // unless it is `among` the flagged atoms, or is a rule of one.
  void add(Relation relation, const std::vector<Literal>& pattern, const Flags& among);

  // Equivalent-literal substitution: literals that imply one another through clauses of two
  // literals become one, and the variables are numbered anew. No pattern may be added afterwards.
  void merge();
  // What has become of one of the variables that the patterns speak of.
  int literal(int variable) const { return literals_[variable]; }
  const Theory& theory() const { return theory_; }
  int variables() const { return static_cast<int>(literals_.size()) - 1; }
  // The highest variable, which is true.
  int truth() const { return literals_.back(); }

  // Puts the next clause into `clause`, unless all have been taken. They are then freed.
  bool next(std::vector<int>& clause);

 private:
  void write(int i, int j, Span related, const std::vector<Literal>& pattern);

  const Theory& theory_;
  Lists clauses_;
  std::vector<int> literals_;
  int taken_ = 0;
};

}  // namespace semistable
