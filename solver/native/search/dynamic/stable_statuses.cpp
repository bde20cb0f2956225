#include "search/dynamic/stable_statuses.hpp"

#include <numeric>

namespace semistable {

StableStatuses::StableStatuses(const Graph& graph, const Arguments& excluded,
                               const Arguments& extension, Limits limits, int steps, Work most)
    : Repair(graph, excluded, {}, extension, limits),
      resting_(graph.size()),
      is_waiting_(graph.size(), true),
      waiting_(graph.size()) {
  std::iota(waiting_.begin(), waiting_.end(), 0);
  most_steps_ = steps;
  most_work_ = most;
}

void StableStatuses::remove(const Arguments& arguments) {
  for (Argument argument : arguments) {
    if (!has(argument)) continue;
    if (member_[argument]) leave(argument);
    set_weight(argument, 0);
    ++excluded_[argument];
    removed_.push_back(argument);
  }
  flipped_.clear();
}

void StableStatuses::advance(Work& budget) {
  int steps = most_steps_;
  failed_ = failed_ || search(steps) != Outcome::found;
  doubt_around(std::exchange(removed_, {}));
  doubt_around(std::exchange(flipped_, {}));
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

// Puts each status that rests on an argument within two attacks of these back among the waiting.
void StableStatuses::doubt_around(Arguments changed) {
  ++marks_;
  for (int distance = 0; distance <= 2; ++distance)
    for (Argument argument : std::exchange(changed, {})) {
      work_ += 10;
      if (std::exchange(states_[argument].mark, marks_) == marks_) continue;
      for (Argument other : std::exchange(resting_[argument], {}))
        if (!std::exchange(is_waiting_[other], true)) waiting_.push_back(other);
      if (distance == 2) continue;
      for (Span others : {graph_.attackers(argument), graph_.targets(argument)})
        changed.insert(changed.end(), others.begin(), others.end());
    }
}

}  // namespace semistable
