#include "search/strategies/cuts.hpp"

#include <algorithm>

namespace semistable {
namespace {

// Each list sorted and once, and none that holds the only defender of another.
std::vector<Arguments> essential(std::vector<Arguments> lists) {
  Arguments lone;
  for (Arguments& defenders : lists) {
    std::sort(defenders.begin(), defenders.end());
    if (defenders.size() == 1) lone.push_back(defenders[0]);
  }
  std::sort(lone.begin(), lone.end());
  const auto implied = [&](const Arguments& defenders) {
    return defenders.size() > 1 &&
           std::any_of(defenders.begin(), defenders.end(), [&](Argument defender) {
             return std::binary_search(lone.begin(), lone.end(), defender);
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
  const auto none_of = [&](const Arguments& defenders) {
    if (defenders.size() == 1) return -held_[defenders[0]];
    int& variable = none_of_[defenders];
    if (variable == 0) {
      variable = fresh();
      for (Argument defender : defenders) definitions.push_back({-variable, -held_[defender]});
    }
    return variable;
  };
  for (bool bold : {false, true})
    for (Swap& swap : swaps(graph_, worse, better, bold, rules_)) {
      swap.defenders = essential(std::move(swap.defenders));
      if (bold) vote_against(swap);
      Clause cut{covered_[swap.gain]};
      for (Argument blocker : swap.blockers) cut.push_back(held_[blocker]);
      for (const Arguments& defenders : swap.defenders) cut.push_back(none_of(defenders));
      cuts.push_back(std::move(cut));
    }
  return {std::move(definitions), std::move(cuts)};
}

void SwapCuts::vote_against(const Swap& swap) {
  for (Argument blocker : swap.blockers) phase_hints_.vote_for({held_[blocker]});
  for (const Arguments& defenders : swap.defenders) {
    std::vector<int> absent;
    for (Argument defender : defenders) absent.push_back(-held_[defender]);
    phase_hints_.vote_for(absent);
  }
}

}  // namespace semistable
