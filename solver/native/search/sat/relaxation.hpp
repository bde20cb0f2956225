// The linear relaxation of a weighted 0-1 program, solved approximately for its dual values.
//
// The program maximises a weighted sum of variables. Each row says that at most so many of its
// literals hold, and the relaxation lets a variable take any value from 0 to 1. The method is the
// primal-dual hybrid gradient of Chambolle and Pock, with their diagonal step sizes, and with
// reflection, a Halpern anchor and restarts. An iteration is two passes over the rows.
//
// No answer rests on these floating-point numbers. The caller may use any dual values that are not
// negative, and good ones only make its exact search shorter.
#pragma once

#include <utility>

#include "core/graph.hpp"
#include "core/work.hpp"

namespace semistable {

class Relaxation {
 public:
  // Literals are numbered as in DIMACS, so the first of the weights is unused.
  Relaxation(std::vector<double> weights, int most_iterations);

  void add_row(const std::vector<int>& literals, int most);
  void advance(Work& budget);
  bool done() const { return converged_ || iterations_ >= most_iterations_; }
  std::int64_t nodes() const { return iterations_; }

  int variables() const { return static_cast<int>(weights_.size()); }
  int rows() const { return rows_.size(); }
  std::vector<int> literals(int row) const;
  int most(int row) const { return most_[row]; }
  double dual(int row) const { return duals_.next[row]; }
  // For each variable, the literal that is closer to true.
  std::vector<int> rounded() const;
  // How many variables are close to neither 0 nor 1.
  int fractional() const;

 private:
  // One half of an iterate: the values of the variables, or the dual values of the rows.
  struct Side {
    std::vector<double> current, next, anchor;
    std::vector<int> entries;  // Of the matrix, in each column or row. They set the step sizes.

    void add(double start, int count);
    // The squared distance from `next`, in the norm that the step sizes define.
    double distance(const std::vector<double>& other) const;
    void move_on(double anchor_share);
  };

  void step_values();
  void step_duals();
  void check_progress();

  const std::vector<double> weights_;
  const int most_iterations_;
  Lists rows_;  // A variable v stands as 2v, and its opposite as 2v + 1.
  std::vector<int> most_;
  Side values_, duals_;
  // By literal: the sum of the dual values of its rows, and its value after one more such step.
  std::vector<double> prices_, extrapolated_;
  double balance_ = 1;         // The dual steps are multiplied by this, and the primal divided.
  double first_residual_ = 0;  // Since the last restart.
  int iterations_ = 0, since_restart_ = 0;
  bool converged_ = false;
};

}  // namespace semistable
