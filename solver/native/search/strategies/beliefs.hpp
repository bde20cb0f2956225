// An order for a greedy start, from the graph's structure: a mean-field iteration.
//
// An argument is believed to be a member as far as its attackers are believed not to be. From
// random beliefs, and with damping, that drifts to one side wherever the graph has two.
#pragma once

#include <algorithm>
#include <numeric>
#include <random>

#include "core/graph.hpp"

namespace semistable {

// All arguments, with the likeliest members last.
inline Arguments by_belief(const Graph& graph, const Arguments& excluded, int rounds, int seed) {
  std::minstd_rand random(seed + 1);
  std::vector<float> ceiling(graph.size(), 1), beliefs(graph.size()), next(graph.size());
  for (Argument argument : excluded) ceiling[argument] = 0;
  for (float& belief : beliefs) belief = 0.25f * random() / random.max();
  for (int round = 0; round < rounds; ++round, beliefs.swap(next))
    for (Argument argument = 0; argument < graph.size(); ++argument) {
      float unattacked = ceiling[argument];
      for (Argument attacker : graph.attackers(argument))
        // Numbers close to zero would be very slow.
        unattacked = std::max(unattacked * (1 - beliefs[attacker]), 1e-9f);
      next[argument] = (beliefs[argument] + unattacked) / 2;
    }
  Arguments order(graph.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](Argument a, Argument b) { return beliefs[a] < beliefs[b]; });
  return order;
}

}  // namespace semistable
