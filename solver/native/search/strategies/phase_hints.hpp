// Phases for the next candidates, so that no swap of the known kinds improves them.
//
// Each condition that a swap has relied on is broken by a few literals together. An assignment
// climbs towards breaking the most, with noise: at a peak, all candidates would be alike.
// It is only a hint to the solver, and the random numbers are the same in every run.
#pragma once

#include <map>
#include <random>
#include <utility>
#include <vector>

namespace semistable {

class PhaseHints {
 public:
  // The most `noise`, against the spread that a variable's gain has by chance.
  explicit PhaseHints(double noise) : noise_(noise) {}

  // A swap has relied on not all of these literals being true.
  void vote_for(const std::vector<int>& literals);
  // Takes one step for each variable with a vote, and returns their literals.
  std::vector<int> climb();

 private:
  struct Term {
    int votes = 0;
    int lacking = 0;  // Literals that are false.
  };
  struct Variable {
    int literal;                               // The one that is true.
    std::vector<std::pair<int, int>> terms{};  // Each with its literal of this variable.
  };

  bool gains_by_flip(const Variable& variable);

  const double noise_;
  std::vector<Term> terms_;
  std::map<std::vector<int>, int> numbers_;  // Of the terms.
  std::map<int, Variable> variables_;
  std::minstd_rand random_;
};

}  // namespace semistable
