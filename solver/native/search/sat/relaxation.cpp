#include "search/sat/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace semistable {
namespace {

// A restart follows when the residual has shrunk by the first factor, or when the run since the
// last one makes up the second share of all iterations. Both figures are those of PDLP.
constexpr double kSufficientDecay = 0.2, kLongestRun = 0.36;
constexpr int kShortestRun = 16;
// A step that is shorter than this is lost in rounding, if the largest weight is 1.
constexpr double kNegligible = 1e-10;
constexpr double kNearlyWhole = 0.01;
constexpr Work kPerEntry = 3, kPerRow = 8;

// This needs no branch, which the processor could not predict.
double positive_part(double number) { return (number + std::abs(number)) / 2; }

}  // namespace

Relaxation::Relaxation(std::vector<double> weights, int most_iterations, double precision)
    : weights_(std::move(weights)),
      most_iterations_(most_iterations),
      precision_(std::max(precision, kNegligible)),
      values_(weights_.size(), {0.5, 0.5, 0.5}),
      prices_(2 * weights_.size()),
      extrapolated_(2 * weights_.size()) {}

void Relaxation::add_row(const std::vector<int>& literals, int most) {
  duals_.push_back({0, 0, 0});
  for (int literal : literals) {
    values_[std::abs(literal)].add_entry();
    duals_.back().add_entry();
    rows_.items.push_back(2 * std::abs(literal) + (literal < 0));
  }
  rows_.close_list();
  most_.push_back(most);
}

std::vector<int> Relaxation::literals(int row) const {
  std::vector<int> own;
  for (int place : rows_[row]) own.push_back(place % 2 ? -(place / 2) : place / 2);
  return own;
}

std::vector<int> Relaxation::rounded() const {
  std::vector<int> own;
  for (int variable = 1; variable < variables(); ++variable)
    own.push_back(values_[variable].latest > 0.5 ? variable : -variable);
  return own;
}

int Relaxation::fractional() const {
  const auto is_fractional = [](const Coordinate& value) {
    return std::min(value.latest, 1 - value.latest) > kNearlyWhole;
  };
  return static_cast<int>(std::count_if(values_.begin(), values_.end(), is_fractional));
}

void Relaxation::advance(Work& budget) {
  while (!done() && budget > 0) {
    ++iterations_;
    const double anchor_share = 1.0 / (++since_restart_ + 1);
    const double primal = step_values(anchor_share);
    check_progress(primal, step_duals(anchor_share));
    budget -= kPerEntry * rows_.items.size() + kPerRow * (rows() + variables());
  }
}

// Each variable moves towards 1 if its weight exceeds its price, and otherwise towards 0. Returns
// the squared length of the step.
double Relaxation::step_values(double anchor_share) {
  const double pace = 1 / balance_;
  double length = 0;
  for (int variable = 0; variable < variables(); ++variable) {
    Coordinate& value = values_[variable];
    const double gain = weights_[variable] - prices_[2 * variable] + prices_[2 * variable + 1];
    const double moved = value.current + gain * pace * value.step_size;
    const double next = positive_part(moved) - positive_part(moved - 1);
    extrapolated_[2 * variable] = 2 * next - value.current;
    extrapolated_[2 * variable + 1] = 1 - (2 * next - value.current);
    length += value.move_to(next, anchor_share);
  }
  return length;
}

// The dual value of a row grows if the values, extrapolated by their last step, break the row.
// Returns the squared length of the step.
double Relaxation::step_duals(double anchor_share) {
  std::fill(prices_.begin(), prices_.end(), 0);
  const double pace = balance_;
  double length = 0;
  for (int row = 0; row < rows(); ++row) {
    Coordinate& dual = duals_[row];
    double excess = -most_[row];
    for (int place : rows_[row]) excess += extrapolated_[place];
    length +=
        dual.move_to(positive_part(dual.current + excess * pace * dual.step_size), anchor_share);
    const double price = dual.current;
    for (int place : rows_[row]) prices_[place] += price;
  }
  return length;
}

// Notes convergence, and restarts if that is due.
void Relaxation::check_progress(double primal, double dual) {
  const double residual = std::sqrt(balance_ * primal + dual / balance_);
  converged_ = std::sqrt(dual) + balance_ * std::sqrt(primal) < precision_;
  if (since_restart_ == 1) first_residual_ = residual;
  if (since_restart_ < kShortestRun) return;
  if (since_restart_ > kLongestRun * iterations_ || residual < kSufficientDecay * first_residual_)
    restart();
}

void Relaxation::restart() {
  double moved = 0, priced = 0;
  for (Coordinate& value : values_) moved += value.drop_anchor();
  for (Coordinate& dual : duals_) priced += dual.drop_anchor();
  // The balance follows how far each side has come, so that neither waits for the other.
  if (std::min(moved, priced) > kNegligible * kNegligible)
    balance_ = std::sqrt(balance_ * std::sqrt(priced / moved));
  std::fill(prices_.begin(), prices_.end(), 0);
  for (int row = 0; row < rows(); ++row)
    for (int place : rows_[row]) prices_[place] += duals_[row].current;
  since_restart_ = 0;
}

void Relaxation::Coordinate::add_entry() { step_size = 1 / ++entries; }

double Relaxation::Coordinate::move_to(double value, double anchor_share) {
  const double step = (latest = value) - current;
  current = (1 - anchor_share) * (latest + step) + anchor_share * anchor;
  return step * step * entries;
}

double Relaxation::Coordinate::drop_anchor() {
  const double way = latest - anchor;
  current = anchor = latest;
  return way * way * entries;
}

}  // namespace semistable
