#include "search/sat/relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace semistable {
namespace {

// A restart follows when the residual has shrunk by the first factor, or when the run since the
// last one makes up the second share of all iterations. Both figures are those of PDLP.
constexpr double kSufficientDecay = 0.2, kLongestRun = 0.36;
constexpr int kBetweenChecks = 16;
// A step that is shorter than this is lost in rounding, if the largest weight is 1.
constexpr double kNegligible = 1e-10;
constexpr double kNearlyWhole = 0.01;
constexpr Work kPerEntry = 3, kPerRow = 8;

// This needs no branch, which the processor could not predict.
double positive_part(double number) { return (number + std::abs(number)) / 2; }

}  // namespace

Relaxation::Relaxation(std::vector<double> weights, int most_iterations)
    : weights_(std::move(weights)),
      most_iterations_(most_iterations),
      prices_(2 * weights_.size()),
      extrapolated_(2 * weights_.size()) {
  for (std::size_t variable = 0; variable < weights_.size(); ++variable) values_.add(0.5, 1);
}

void Relaxation::add_row(const std::vector<int>& literals, int most) {
  for (int literal : literals) {
    ++values_.entries[std::abs(literal)];
    rows_.items.push_back(2 * std::abs(literal) + (literal < 0));
  }
  rows_.close_list();
  most_.push_back(most);
  duals_.add(0, std::max<int>(literals.size(), 1));
}

std::vector<int> Relaxation::literals(int row) const {
  std::vector<int> own;
  for (int place : rows_[row]) own.push_back(place % 2 ? -(place / 2) : place / 2);
  return own;
}

std::vector<int> Relaxation::rounded() const {
  std::vector<int> own;
  for (int variable = 1; variable < variables(); ++variable)
    own.push_back(values_.next[variable] > 0.5 ? variable : -variable);
  return own;
}

int Relaxation::fractional() const {
  const auto is_fractional = [](double value) { return std::min(value, 1 - value) > kNearlyWhole; };
  return static_cast<int>(std::count_if(values_.next.begin(), values_.next.end(), is_fractional));
}

void Relaxation::advance(Work& budget) {
  while (!done() && budget > 0) {
    step_values();
    step_duals();
    ++iterations_;
    if (++since_restart_ % kBetweenChecks == 1) check_progress();
    values_.move_on(1.0 / (since_restart_ + 1));
    duals_.move_on(1.0 / (since_restart_ + 1));
    for (int row = 0; row < rows(); ++row)
      for (int place : rows_[row]) prices_[place] += duals_.current[row];
    budget -= kPerEntry * rows_.items.size() + kPerRow * (rows() + variables());
  }
}

// Each variable moves towards 1 if its weight exceeds its price, and otherwise towards 0.
void Relaxation::step_values() {
  for (int variable = 0; variable < variables(); ++variable) {
    const double gain = weights_[variable] - prices_[2 * variable] + prices_[2 * variable + 1];
    const double value = values_.current[variable];
    const double moved = value + gain / (balance_ * values_.entries[variable]);
    values_.next[variable] = positive_part(moved) - positive_part(moved - 1);
    extrapolated_[2 * variable] = 2 * values_.next[variable] - value;
    extrapolated_[2 * variable + 1] = 1 - extrapolated_[2 * variable];
  }
  std::fill(prices_.begin(), prices_.end(), 0);
}

// The dual value of a row grows if the values, extrapolated by their last step, break the row.
void Relaxation::step_duals() {
  for (int row = 0; row < rows(); ++row) {
    double excess = -most_[row];
    for (int place : rows_[row]) excess += extrapolated_[place];
    duals_.next[row] = positive_part(duals_.current[row] + excess * balance_ / duals_.entries[row]);
  }
}

// Notes convergence, and restarts from the latest point if that is due.
void Relaxation::check_progress() {
  const double primal = values_.distance(values_.current), dual = duals_.distance(duals_.current);
  const double residual = std::sqrt(balance_ * primal + dual / balance_);
  converged_ = std::sqrt(dual) + balance_ * std::sqrt(primal) < kNegligible;
  if (since_restart_ == 1) first_residual_ = residual;
  const bool is_long = since_restart_ > std::max<double>(1, kLongestRun * iterations_);
  if (!is_long && residual >= kSufficientDecay * first_residual_) return;
  // The balance follows how far each side has come, so that neither waits for the other.
  const double moved = values_.distance(values_.anchor), priced = duals_.distance(duals_.anchor);
  if (std::min(moved, priced) > kNegligible * kNegligible)
    balance_ = std::sqrt(balance_ * std::sqrt(priced / moved));
  values_.anchor = values_.next;
  duals_.anchor = duals_.next;
  since_restart_ = 0;
}

void Relaxation::Side::add(double start, int count) {
  for (std::vector<double>* own : {&current, &next, &anchor}) own->push_back(start);
  entries.push_back(count);
}

double Relaxation::Side::distance(const std::vector<double>& other) const {
  double total = 0;
  for (std::size_t i = 0; i < next.size(); ++i)
    total += (next[i] - other[i]) * (next[i] - other[i]) * entries[i];
  return total;
}

// Reflects the current point in the next one, and draws it towards the anchor.
void Relaxation::Side::move_on(double anchor_share) {
  for (std::size_t i = 0; i < next.size(); ++i)
    current[i] = (1 - anchor_share) * (2 * next[i] - current[i]) + anchor_share * anchor[i];
}

}  // namespace semistable
