#include "search/sat/cliques.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "core/subsets.hpp"

namespace semistable {
namespace {

constexpr Work kPerClique = 1000, kPerEntry = 20;

}  // namespace

CliqueCover::CliqueCover(const Graph& graph)
    : conflicts_(symmetric_closure(graph)),
      cliques_with_(graph.size()),
      shares_with_(graph.size(), -1) {}

void CliqueCover::advance(Work& budget) {
  while (!done() && work_ < budget) cover_conflicts_of(next_++);
  budget -= std::exchange(work_, 0);
}

std::vector<Literals> CliqueCover::literals(const Literals& held, std::size_t fewest) const {
  std::vector<Literals> chosen;
  for (const Arguments& clique : cliques_) {
    if (clique.size() < fewest) continue;
    chosen.emplace_back();
    for (Argument member : clique) chosen.back().push_back(held[member]);
  }
  return chosen;
}

void CliqueCover::cover_conflicts_of(Argument one) {
  work_ += kPerClique;
  for (int number : cliques_with_[one]) {
    for (Argument other : cliques_[number]) shares_with_[other] = one;
    work_ += kPerEntry * cliques_[number].size();
  }
  for (Argument other : conflicts_.attackers(one)) {
    if (other <= one || shares_with_[other] == one) continue;
    cliques_.push_back(grown_from(one, other));
    for (Argument member : cliques_.back()) {
      shares_with_[member] = one;
      cliques_with_[member].push_back(static_cast<int>(cliques_.size()) - 1);
    }
  }
}

// The shorter list is the one that is filtered, so that the centre of a star costs little.
Arguments CliqueCover::grown_from(Argument one, Argument other) {
  if (conflicts_.attackers(one).size() > conflicts_.attackers(other).size()) std::swap(one, other);
  Arguments clique{one}, common(conflicts_.attackers(one).begin(), conflicts_.attackers(one).end());
  work_ += kPerClique;
  for (Argument next = other;; next = common.back()) {
    clique.push_back(next);
    work_ += kPerEntry * common.size();
    const Span own = conflicts_.attackers(next);
    const auto is_apart = [&](Argument it) {
      return !std::binary_search(own.begin(), own.end(), it);
    };
    common.erase(std::remove_if(common.begin(), common.end(), is_apart), common.end());
    if (common.empty()) return clique;
  }
}

std::vector<Literals> costliest(std::vector<Literals> cliques, std::vector<double> weights) {
  const auto weight_of = [&](int literal) {
    return std::max(literal > 0 ? weights[literal] : -weights[-literal], 0.0);
  };
  const auto is_lighter = [&](int one, int other) { return weight_of(one) < weight_of(other); };
  std::vector<std::pair<double, std::size_t>> order;
  for (const Literals& clique : cliques) {
    double cost = -weight_of(*std::max_element(clique.begin(), clique.end(), is_lighter));
    for (int literal : clique) cost += weight_of(literal);
    order.emplace_back(-cost, order.size());
  }
  std::sort(order.begin(), order.end());
  std::vector<Literals> chosen;
  for (const auto& ranked : order) {
    Literals& clique = cliques[ranked.second];
    std::stable_sort(clique.begin(), clique.end(), is_lighter);
    const double paid = weight_of(clique[clique.size() - 2]);
    if (paid == 0) continue;
    for (int literal : clique)
      weights[std::abs(literal)] -= std::copysign(std::min(paid, weight_of(literal)), literal);
    chosen.push_back(std::move(clique));
  }
  return chosen;
}

}  // namespace semistable
