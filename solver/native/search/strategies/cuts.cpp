#include "search/strategies/cuts.hpp"

#include <algorithm>

namespace semistable {
namespace {

// Each list sorted and once, and none that holds the only keeper of another.
std::vector<Arguments> essential(std::vector<Arguments> lists) {
  Arguments lone;
  for (Arguments& keepers : lists) {
    std::sort(keepers.begin(), keepers.end());
    if (keepers.size() == 1) lone.push_back(keepers[0]);
  }
  std::sort(lone.begin(), lone.end());
  const auto implied = [&](const Arguments& keepers) {
    return keepers.size() > 1 && std::any_of(keepers.begin(), keepers.end(), [&](Argument keeper) {
             return std::binary_search(lone.begin(), lone.end(), keeper);
           });
  };
  lists.erase(std::remove_if(lists.begin(), lists.end(), implied), lists.end());
  std::sort(lists.begin(), lists.end());
  lists.erase(std::unique(lists.begin(), lists.end()), lists.end());
  return lists;
}

}  // namespace

DefinitionsAndCuts SwapCuts::clauses(const Arguments& worse, const Arguments& better,
                                     const std::function<int()>& fresh) {
  std::vector<Clause> definitions, cuts;
  const auto none_of = [&](const Arguments& keepers) {
    if (keepers.size() == 1) return -held_[keepers[0]];
    int& variable = none_of_[keepers];
    if (variable == 0) {
      variable = fresh();
      for (Argument keeper : keepers) definitions.push_back({-variable, -held_[keeper]});
    }
    return variable;
  };
  for (bool bold : {false, true})
    for (Swap& swap : swaps(graph_, worse, better, bold, rules_)) {
      swap.keepers = essential(std::move(swap.keepers));
      if (bold) vote_against(swap);
      Clause cut{covered_[swap.gain]};
      for (Argument blocker : swap.blockers) cut.push_back(held_[blocker]);
      for (const Arguments& keepers : swap.keepers) cut.push_back(none_of(keepers));
      cuts.push_back(std::move(cut));
    }
  return {std::move(definitions), std::move(cuts)};
}

void SwapCuts::vote_against(const Swap& swap) {
  for (Argument blocker : swap.blockers) phase_hints_.vote_for({held_[blocker]});
  for (const Arguments& keepers : swap.keepers) {
    std::vector<int> absent;
    for (Argument keeper : keepers) absent.push_back(-held_[keeper]);
    phase_hints_.vote_for(absent);
  }
}

}  // namespace semistable
