#include "search/dynamic/stable_statuses.hpp"

#include <numeric>

namespace semistable {

StableStatuses::StableStatuses(const Graph& graph, const Arguments& excluded,
                               const Arguments& extension, Limits limits, int steps)
    : Repair(graph, excluded, {}, extension, limits),
      resting_(graph.size()),
      is_waiting_(graph.size(), true),
      waiting_(graph.size()) {
  std::iota(waiting_.begin(), waiting_.end(), 0);
  most_steps_ = steps;
}

void StableStatuses::remove(const Arguments& arguments) {
  for (Argument argument : arguments) {
    if (!has(argument)) continue;
    if (member_[argument]) leave(argument);
    set_weight(argument, 0);
    ++excluded_[argument];
    doubt_around(argument, 2);
  }
  flipped_.clear();
}

void StableStatuses::advance(Work& budget) {
  int steps = most_steps_;
  failed_ = failed_ || search(steps) != Outcome::found;
  for (Argument argument : std::exchange(flipped_, {})) doubt_around(argument, 2);
  while (!done() && work_ < budget) {
    const Argument argument = waiting_.back();
    waiting_.pop_back();
    is_waiting_[argument] = false;
    if (has(argument)) decide(argument);
  }
  budget -= std::exchange(work_, 0);
}

void StableStatuses::decide(Argument argument) {
  const bool member = member_[argument];
  int steps = most_steps_;
  Outcome outcome = Outcome::refuted;
  branched_on_.assign(1, argument);
  if (member) {
    ++excluded_[argument];
    leave(argument);
    outcome = search(steps);
    --excluded_[argument];
  } else if (!excluded_[argument]) {
    outcome = search_with(argument, steps);
  }
  failed_ = outcome == Outcome::unknown;
  for (Argument one : outcome == Outcome::found ? flipped_ : branched_on_)
    resting_[one].push_back(argument);
  take_back(0);
  const Status alone = member ? Status::skeptical : Status::rejected;
  found_.emplace_back(argument,
                      static_cast<int>(outcome == Outcome::found ? Status::credulous : alone));
}

void StableStatuses::doubt_around(Argument argument, int distance) {
  for (Argument other : std::exchange(resting_[argument], {}))
    if (!std::exchange(is_waiting_[other], true)) waiting_.push_back(other);
  work_ += 10;
  if (distance == 0) return;
  for (Span others : {graph_.attackers(argument), graph_.targets(argument)})
    for (Argument other : others) doubt_around(other, distance - 1);
}

}  // namespace semistable
