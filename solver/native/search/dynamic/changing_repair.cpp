#include "search/dynamic/changing_repair.hpp"

namespace semistable {

ChangingRepair::ChangingRepair(ChangingGraph& graph, Limits limits, int steps)
    : Repair(neighbours_, {}, {}, {}, limits), source_(graph) {
  most_steps_ = steps;
}

std::optional<bool> ChangingRepair::answer(Outcome outcome) {
  if (outcome == Outcome::unknown) return std::nullopt;
  return outcome == Outcome::found;
}

void ChangingRepair::make_room() {
  neighbours_.resize(source_.capacity());
  grow();
}

// An attack that comes or goes has both its ends among the touched, so the lists end up in step.
void ChangingRepair::copy(Argument touched) {
  Neighbours& own = neighbours_[touched];
  source_.undecided_neighbours(touched, own);
  excluded_[touched] = !source_.is_undecided(touched) || graph_.attacks(touched, touched);
  work_ += 100 + 20 * (own.attackers.size() + own.targets.size());
}

void ChangingRepair::follow(const Arguments& touched) {
  for (Argument argument : std::exchange(indefensible_, {})) --excluded_[argument];
  make_room();
  for (Argument argument : touched) copy(argument);
}

std::optional<bool> ChangingRepair::defends(const Arguments& arguments, Work budget) {
  aim_ = Aim::defend;
  most_work_ = work_ + budget;
  bool open = false;
  for (Argument argument : arguments) {
    if (excluded_[argument]) continue;
    const Outcome outcome = defend(argument);
    take_back(0);
    branched_on_.clear();
    if (outcome == Outcome::found) return true;
    if (outcome == Outcome::refuted) indefensible_.push_back(argument);
    open |= outcome == Outcome::unknown;
    if (work_ > most_work_ && open) break;
  }
  return answer(open ? Outcome::unknown : Outcome::refuted);
}

KeptExtension::KeptExtension(ChangingGraph& graph, Limits limits, int steps, int short_steps,
                             int small)
    : ChangingRepair(graph, limits, steps), short_steps_(short_steps), small_(small) {}

void KeptExtension::follow(const Arguments& touched) {
  make_room();
  is_waiting_.resize(size());
  next_aside_.resize(size(), -1);
  for (Argument argument : touched) {
    if (member_[argument]) {
      leave(argument);
      joining_.push_back(argument);
    }
    take_up(argument);
    copy(argument);
    wait(argument);
  }
  for (Argument argument : std::exchange(hard_, {})) wait(argument);
  wait_for_uncovered();
  blocked_ = false;
}

void KeptExtension::adopt(const Arguments& members) {
  follow({});  // It may not have seen any argument yet.
  joining_.assign(members.rbegin(), members.rend());
}

void KeptExtension::wait(Argument argument) {
  set_weight(argument, 0);
  if (!std::exchange(is_waiting_[argument], true)) waiting_.push_back(argument);
}

void KeptExtension::wait_for_uncovered() {
  while (!uncovered_.empty()) wait(uncovered_.back());
  flipped_.clear();
}

std::optional<bool> KeptExtension::mend(Work budget) {
  aim_ = Aim::cover;
  most_work_ = work_ + budget;
  for (; !joining_.empty() && work_ <= most_work_; joining_.pop_back()) {
    const Argument argument = joining_.back();
    if (!member_[argument] && !excluded_[argument]) replace_conflicting(argument);
    wait_for_uncovered();
  }
  if (!joining_.empty()) return std::nullopt;
  // What had no cover before the change most likely has none now.
  if (!blocked_ && obstacle_ >= 0) cover_alone(std::exchange(obstacle_, -1));
  while (!blocked_ && !waiting_.empty() && work_ <= most_work_) {
    const Argument argument = waiting_.back();
    waiting_.pop_back();
    is_waiting_[argument] = false;
    cover_alone(argument);
  }
  if (blocked_) return false;
  if (!waiting_.empty()) return std::nullopt;
  for (Argument argument : std::exchange(hard_, {})) set_weight(argument, !is_aside(argument));
  for (stuck_ = false; !uncovered_.empty() && !stuck_ && work_ <= most_work_;) step();
  flipped_.clear();
  return answer(uncovered_.empty() ? Outcome::found : Outcome::unknown);
}

// All that has a weight is covered, so the search keeps to the argument's component.
void KeptExtension::cover_alone(Argument argument) {
  work_ += 20;
  if (states_[argument].weight > 0 || is_aside(argument) || !source_.is_undecided(argument)) return;
  set_weight(argument, 1);
  int steps = short_steps_;
  const Outcome outcome = search(steps);
  branched_on_.clear();
  if (outcome == Outcome::found) return flipped_.clear();
  take_back(0);
  set_weight(argument, 0);
  if (outcome == Outcome::unknown) return steps < 0 ? hard_.push_back(argument) : wait(argument);
  if (put_aside(argument)) return;
  obstacle_ = argument;
  blocked_ = true;
}

// Its whole component, unless that is too large.
bool KeptExtension::put_aside(Argument argument) {
  Arguments reached{argument};
  states_[argument].mark = ++marks_;
  for (std::size_t i = 0; i < reached.size(); ++i) {
    if (static_cast<int>(reached.size()) > small_) return false;
    for (Span others : {graph_.attackers(reached[i]), graph_.targets(reached[i])}) {
      for (Argument other : others)
        if (std::exchange(states_[other].mark, marks_) != marks_) reached.push_back(other);
      work_ += 10 + 4 * others.size();
    }
  }
  Argument previous = reached.back();
  for (Argument one : reached) {
    set_weight(one, 0);
    next_aside_[one] = std::exchange(previous, one);
  }
  return true;
}

void KeptExtension::take_up(Argument argument) {
  while (is_aside(argument)) {
    wait(argument);
    argument = std::exchange(next_aside_[argument], -1);
  }
}

std::optional<bool> KeptExtension::flip(Argument argument, Work budget) {
  const bool member = member_[argument];
  aim_ = member ? Aim::lack : Aim::hold;
  most_work_ = work_ + budget;
  attempt(argument);
  branched_on_.clear();
  if (member_[argument] != member) return true;
  return answer(refuted_ ? Outcome::refuted : Outcome::unknown);
}

}  // namespace semistable
