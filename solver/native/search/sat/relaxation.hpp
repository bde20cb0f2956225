// The linear relaxation of a weighted 0-1 program, solved approximately for its dual values.
//
// The program maximises a weighted sum of variables. Each row says that at most so many of its
// literals hold, and the relaxation lets a variable take any value from 0 to 1. The method is the
// primal-dual hybrid gradient of Chambolle and Pock, with their diagonal step sizes. To converge
// sooner, each step is doubled (reflection) and then averaged with a fixed earlier point, the
// anchor (Halpern iteration). A restart makes the latest point the anchor.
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
  Relaxation(std::vector<double> weights, int most_iterations, double precision);

  void add_row(const std::vector<int>& literals, int most);
  void advance(Work& budget);
  bool done() const { return converged_ || iterations_ >= most_iterations_; }
  std::int64_t nodes() const { return iterations_; }

  int variables() const { return static_cast<int>(weights_.size()); }
  int rows() const { return rows_.size(); }
  std::vector<int> literals(int row) const;
  int most(int row) const { return most_[row]; }
  double dual(int row) const { return duals_[row].latest; }
  // For each variable, the literal that is closer to true.
  std::vector<int> rounded() const;
  // How many variables are close to neither 0 nor 1.
  int fractional() const;

 private:
  // The value of a variable, or the dual value of a row. Lengths are measured in the norm that the
  // step sizes define, which weighs each coordinate by the entries of its column or row.
  struct Coordinate {
    double latest, current, anchor;  // The result of the last step, and where the next one starts.
    double entries = 0, step_size = 1;

    void add_entry();
    // Takes a step, goes on as far again, and is drawn back towards the anchor. Returns the squared
    // length of the step.
    double move_to(double value, double anchor_share);
    // Makes the latest value the anchor and the start of the next step. Returns the squared
    // distance by which the anchor has moved.
    double drop_anchor();
  };

  double step_values(double anchor_share);
  double step_duals(double anchor_share);
  void check_progress(double primal, double dual);
  void restart();

  const std::vector<double> weights_;
  const int most_iterations_;
  const double precision_;  // A shorter step ends the iterations.
  Lists rows_;              // A variable v stands as 2v, and its opposite as 2v + 1.
  std::vector<int> most_;
  std::vector<Coordinate> values_, duals_;
  // The price of a literal is the sum of the dual values of the rows that hold it. Its extrapolated
  // value is the one that it would have if its variable took the last step twice.
  std::vector<double> prices_, extrapolated_;
  double balance_ = 1;         // The dual steps are multiplied by this, and the primal divided.
  double first_residual_ = 0;  // Since the last restart.
  int iterations_ = 0, since_restart_ = 0;
  bool converged_ = false;
};

}  // namespace semistable
