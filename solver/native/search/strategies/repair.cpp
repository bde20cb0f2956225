#include "search/strategies/repair.hpp"

#include <algorithm>
#include <utility>

namespace semistable {

// Local search gets this many times the work of the depth-first search.
constexpr int kLocalSearchShare = 4;

Repair::Repair(Adjacency graph, const Arguments& excluded, const Arguments& kept,
               const Arguments& start, Limits limits)
    : LocalSearch(graph, excluded, kept, {}, limits), met_(graph.size()) {
  for (Argument argument = 0; argument < graph.size(); ++argument) states_[argument].weight = 0;
  recording_ = true;
  for (Argument member : start) join(member);
  accept();
  for (Argument argument = 0; argument < graph.size(); ++argument)
    if (!member_[argument]) meet(Aim::lack, argument);
  settled_ = 0;
}

void Repair::plan(Aim aim, const Arguments& arguments, int steps) {
  aim_ = aim;
  planned_.assign(arguments.rbegin(), arguments.rend());
  most_steps_ = steps;
}

void Repair::advance(Work& budget) {
  while (!done() && work_ < budget) {
    const Argument argument = planned_.back();
    planned_.pop_back();
    branched_on_.clear();
    if (is_met(aim_, argument)) continue;
    if (aim_ == Aim::defend)
      defend(argument);
    else
      attempt(argument);
  }
  budget -= std::exchange(work_, 0);
}

Arguments Repair::open(Aim aim, const Arguments& arguments) const {
  Arguments left;
  for (Argument argument : arguments)
    if (!is_met(aim, argument)) left.push_back(argument);
  return left;
}

void Repair::grow() {
  State idle;
  idle.weight = 0;
  states_.resize(size(), idle);
  excluded_.resize(size(), 1);
  member_.resize(size());
  met_.resize(size());
}

void Repair::meet(Aim aim, Argument argument) {
  settled_ += aim == aim_ && !is_met(aim, argument);
  met_[argument] |= 1 << static_cast<int>(aim);
}

void Repair::attempt(Argument argument) {
  refuted_ = aim_ == Aim::hold && excluded_[argument];
  if (refuted_) return;
  bind(argument, 1);
  if (aim_ == Aim::hold) replace_conflicting(argument);
  if (aim_ == Aim::lack) leave(argument);
  if (aim_ == Aim::cover) set_weight(argument, 1);
  const std::size_t mark = flipped_.size();
  int steps = most_steps_;
  const Work budget = most_work_ - work_;
  const Outcome outcome = search(steps);
  refuted_ = outcome == Outcome::refuted;
  if (outcome == Outcome::unknown) take_back(mark);
  // Local search would not defend the members that it takes.
  if (outcome == Outcome::unknown && !admissible_) {
    stuck_ = false;
    const Work start = work_;
    for (steps = most_steps_; steps > 0 && !uncovered_.empty() && !stuck_; --steps) {
      step();
      if ((work_ - start) / kLocalSearchShare > budget) break;
    }
  }
  bind(argument, -1);
  if (uncovered_.empty()) return accept();
  take_back(0);
  if (aim_ != Aim::cover) return;
  set_weight(argument, 0);
  // The range only grows, so a refutation lasts.
  if (refuted_) meet(aim_, argument);
}

// Leaves a defence as the set if it finds one, and excludes an argument that has none.
Repair::Outcome Repair::defend(Argument argument) {
  int steps = most_steps_;
  const Outcome outcome = excluded_[argument] ? Outcome::refuted : search_with(argument, steps);
  if (outcome == Outcome::found) {
    planned_.clear();
    return outcome;
  }
  take_back(0);
  if (outcome == Outcome::refuted) {
    ++excluded_[argument];
    meet(aim_, argument);
  }
  return outcome;
}

Repair::Outcome Repair::search_with(Argument coverer, int& steps) {
  const std::size_t mark = flipped_.size();
  assume(coverer, 1);
  const Outcome outcome = search(steps);
  assume(coverer, -1);
  if (outcome == Outcome::refuted) take_back(mark);
  return outcome;
}

// Lets the coverer join for good, or lifts that again and leaves the set as it is.
void Repair::assume(Argument coverer, int change) {
  exclude_conflicting(coverer, change);
  if (change > 0) replace_conflicting(coverer);
  if (aim_ != Aim::defend && !admissible_) return;
  for (Argument threat : graph_.attackers(coverer))
    set_weight(threat, states_[threat].weight + change);
}

// Each coverer in turn joins for good, and after that stays out. A chain can be too long for the
// stack of a thread, so this does not recurse.
Repair::Outcome Repair::search(int& steps) {
  std::vector<Branch> path;
  while (true) {
    Outcome outcome = uncovered_.empty()                  ? Outcome::found
                      : --steps < 0 || work_ > most_work_ ? Outcome::unknown
                                                          : Outcome::refuted;
    if (outcome == Outcome::refuted) path.push_back(branch());
    while (!path.empty() && !try_next(path.back(), outcome)) path.pop_back();
    if (path.empty()) return outcome;
  }
}

Repair::Branch Repair::branch() {
  ++steps_;
  const Argument wanted = scarcest();
  branched_on_.push_back(wanted);
  Branch branch{{}, 0, flipped_.size()};
  for (Span some : {Span{&wanted, &wanted + 1}, graph_.attackers(wanted)})
    for (Argument one : some)
      if (!excluded_[one]) branch.coverers.emplace_back(0, one);
  if (branch.coverers.size() > 1)
    for (auto& [loss, coverer] : branch.coverers)
      loss = aim_ == Aim::defend ? new_threats(coverer) : -gain(coverer);
  std::sort(branch.coverers.begin(), branch.coverers.end());
  return branch;
}

// Given the outcome below the last coverer. False if the branch is closed.
bool Repair::try_next(Branch& branch, Outcome outcome) {
  auto& [coverers, tried, mark] = branch;
  if (tried > 0) {
    assume(coverers[tried - 1].second, -1);
    if (outcome == Outcome::refuted) take_back(mark);
    ++excluded_[coverers[tried - 1].second];
  }
  if (outcome == Outcome::refuted && tried < coverers.size()) {
    assume(coverers[tried++].second, 1);
    return true;
  }
  while (tried > 0) --excluded_[coverers[--tried].second];
  return false;
}

int Repair::new_threats(Argument coverer) {
  const Span attackers = graph_.attackers(coverer);
  work_ += 4 * attackers.size();
  return std::count_if(attackers.begin(), attackers.end(), [&](Argument one) {
    return states_[one].weight == 0 && states_[one].coverers == 0 && !graph_.attacks(coverer, one);
  });
}

// Of the latest uncovered arguments, one with the fewest coverers left.
Argument Repair::scarcest() {
  Argument best = -1;
  int fewest = graph_.size() + 1;
  const int count = uncovered_.size();
  for (int i = count - 1; i >= 0 && fewest > 0 && (fewest > 1 || i >= count - limits_.compared);
       --i) {
    int own = !excluded_[uncovered_[i]];
    for (Argument attacker : graph_.attackers(uncovered_[i])) own += !excluded_[attacker];
    if (own < fewest) best = uncovered_[i], fewest = own;
    work_ += 10 + graph_.attackers(uncovered_[i]).size();
  }
  work_ += 100;
  return best;
}

// Keeps the search from undoing the attempt's own change.
void Repair::bind(Argument argument, int change) {
  if (aim_ == Aim::lack) excluded_[argument] += change;
  if (aim_ == Aim::hold) exclude_conflicting(argument, change);
}

void Repair::accept() {
  for (Argument argument : std::exchange(flipped_, {})) {
    meet(member_[argument] ? Aim::hold : Aim::lack, argument);
    if (!member_[argument]) continue;
    for (Span covered : {Span{&argument, &argument + 1}, graph_.targets(argument)})
      for (Argument one : covered) {
        meet(Aim::cover, one);
        if (states_[one].weight == 0) set_weight(one, 1);
      }
  }
}

void Repair::take_back(std::size_t mark) {
  recording_ = false;
  for (; flipped_.size() > mark; flipped_.pop_back())
    member_[flipped_.back()] ? leave(flipped_.back()) : join(flipped_.back());
  recording_ = true;
}

}  // namespace semistable
