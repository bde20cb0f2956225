// Finds the few members of a better admissible set that account for one gain in its range.
//
// Let any admissible set E take the newcomers in place of their targets. If E holds one of each
// list of `defenders` and none of the `blockers`, the result is admissible, loses nothing of E's
// range, and covers the gain: whatever the newcomers need or an evicted target attacked is covered
// by a newcomer or by a defender.
//
// Where sets need only be conflict-free, the newcomers need no defence, and evict their attackers
// too.
#pragma once

#include "core/graph.hpp"

namespace semistable {

struct Swap {
  Argument gain;
  Arguments newcomers, blockers;
  std::vector<Arguments> defenders;  // Both sets hold the first of each list.
};

struct SwapRules {
  bool admissible;     // Otherwise the sets are only conflict-free.
  int most_defenders;  // Each costs a clause, and a long list is nearly always met.
};

// One for each gain that an earlier swap has not touched. The worse set meets all their conditions.
// A timid swap keeps what both sets hold, and evicts only members of the worse set. A `bold` one
// evicts whatever it can make up for, and keeps only what would cost it a blocker.
std::vector<Swap> swaps(const Graph& graph, const Arguments& worse, const Arguments& better,
                        bool bold, SwapRules rules);

}  // namespace semistable
