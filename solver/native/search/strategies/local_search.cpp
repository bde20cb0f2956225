#include "search/strategies/local_search.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace semistable {

LocalSearch::LocalSearch(Adjacency graph, const Arguments& excluded, const Arguments& members,
                         const Arguments& hint, Limits limits)
    : graph_(graph),
      limits_(limits),
      first_(hint),
      excluded_(graph.size()),
      member_(graph.size()),
      states_(graph.size()),
      record_(graph.size()) {
  for (Argument argument : excluded) excluded_[argument] = true;
  for (Argument member : members) {
    stuck_ |= excluded_[member] > 0;
    first_.push_back(member);
    exclude_conflicting(member, 1);
  }
}

void LocalSearch::advance(Work& budget) {
  if (!done() && !std::exchange(started_, true)) start();
  while (!done() && work_ < budget) {
    step();
    record_ = std::min<int>(record_, uncovered_.size());
  }
  budget -= std::exchange(work_, 0);
}

Arguments LocalSearch::members() const {
  Arguments members;
  for (Argument argument = 0; argument < graph_.size(); ++argument)
    if (member_[argument]) members.push_back(argument);
  return members;
}

// Greedily, but an argument whose attackers are all attacked goes first, as along a chain.
void LocalSearch::start() {
  std::vector<int> standing(graph_.size());
  for (Argument argument = 0; argument < graph_.size(); ++argument) {
    states_[argument].place = argument;
    uncovered_.push_back(argument);
    standing[argument] = graph_.attackers(argument).size();
    work_ += 20 + 3 * standing[argument];
  }
  Arguments waiting(uncovered_.rbegin(), uncovered_.rend());
  while (!waiting.empty()) {
    Arguments& next = first_.empty() ? waiting : first_;
    const Argument argument = next.back();
    next.pop_back();
    if (excluded_[argument] || states_[argument].coverers > 0) continue;
    bool free = true;
    each_conflicting(argument, [&](Argument) { free = false; });
    if (!free) continue;
    join(argument);
    for (Argument loser : graph_.targets(argument))
      if (states_[loser].coverers == 1)
        for (Argument target : graph_.targets(loser))
          if (--standing[target] == 0) waiting.push_back(target);
  }
}

void LocalSearch::step() {
  ++steps_;
  work_ += 40;
  const Argument wanted = uncovered_[random(uncovered_.size())];
  ++states_[wanted].weight;
  const Span attackers = graph_.attackers(wanted);
  const int count = attackers.size() + 1, first = random(count);
  const bool blind = random(limits_.blind) == 0;
  Argument best = -1;
  auto best_gain = std::numeric_limits<std::int64_t>::min();
  for (int i = 0, compared = 0; i < count && compared < limits_.compared; ++i, ++work_) {
    const int place = first + i - (first + i < count ? 0 : count);
    const Argument candidate = place < attackers.size() ? attackers[place] : wanted;
    if (excluded_[candidate]) continue;
    if (best < 0) best = candidate;
    if (blind) break;
    if (states_[candidate].left == steps_ - 1) continue;  // That would undo the last step.
    ++compared;
    const std::int64_t own = gain(candidate);
    if (own > best_gain) best = candidate, best_gain = own;
  }
  stuck_ = best < 0;
  if (stuck_) return;
  replace_conflicting(best);
  if (steps_ % (2 * std::int64_t{graph_.size()}) == 0) halve_weights();
}

void LocalSearch::exclude_conflicting(Argument argument, int change) {
  for (Span others : {graph_.attackers(argument), graph_.targets(argument)})
    for (Argument other : others) excluded_[other] += change;
  work_ += graph_.attackers(argument).size() + graph_.targets(argument).size();
}

void LocalSearch::replace_conflicting(Argument argument) {
  evicted_.clear();
  each_conflicting(argument, [&](Argument other) { evicted_.push_back(other); });
  for (Argument other : evicted_) leave(other);
  join(argument);
}

void LocalSearch::set_weight(Argument argument, int weight) {
  State& state = states_[argument];
  if (state.coverers == 1) states_[state.which].loss += weight - state.weight;
  if (state.coverers == 0 && state.weight > 0) strike_off(argument);
  state.weight = weight;
  if (state.coverers > 0 || weight == 0) return;
  state.place = uncovered_.size();
  uncovered_.push_back(argument);
}

void LocalSearch::strike_off(Argument argument) {
  const int place = states_[argument].place;
  uncovered_[place] = uncovered_.back();
  states_[uncovered_.back()].place = place;
  uncovered_.pop_back();
}

// Old troubles would otherwise outweigh the new.
void LocalSearch::halve_weights() {
  for (State& state : states_) state.loss = 0;
  for (State& state : states_) {
    state.weight = (state.weight + 1) / 2;
    if (state.coverers == 1) states_[state.which].loss += state.weight;
  }
}

// The weight that would come into the range, less what would leave it.
std::int64_t LocalSearch::gain(Argument candidate) {
  std::int64_t total = 0;
  each_conflicting(candidate, [&](Argument other) { total -= states_[other].loss; });
  const auto count = [&](Argument argument) {
    const State& state = states_[argument];
    const bool lost = state.coverers == 1 && states_[state.which].mark == marks_;
    total += state.coverers == 0 || lost ? state.weight : 0;
  };
  count(candidate);
  for (Argument target : graph_.targets(candidate)) count(target);
  work_ += 3 * graph_.targets(candidate).size();
  return total;
}

// Visits and marks each member that is in conflict with the argument.
template <class Visit>
void LocalSearch::each_conflicting(Argument argument, Visit visit) {
  ++marks_;
  const auto meet = [&](Argument other) {
    if (member_[other] && std::exchange(states_[other].mark, marks_) != marks_) visit(other);
  };
  const State& state = states_[argument];
  if (state.coverers == 1) meet(state.which);
  if (state.coverers > 1)
    for (Argument attacker : graph_.attackers(argument)) meet(attacker);
  for (Argument target : graph_.targets(argument)) meet(target);
  work_ += 20 + 2 * graph_.targets(argument).size();
  if (state.coverers > 1) work_ += 2 * graph_.attackers(argument).size();
}

void LocalSearch::join(Argument argument) {
  member_[argument] = true;
  if (recording_) flipped_.push_back(argument);
  cover(argument, argument);
  for (Argument target : graph_.targets(argument)) cover(target, argument);
}

void LocalSearch::leave(Argument member) {
  member_[member] = false;
  if (recording_) flipped_.push_back(member);
  states_[member].left = steps_;
  uncover(member, member);
  for (Argument target : graph_.targets(member)) uncover(target, member);
}

void LocalSearch::cover(Argument argument, Argument member) {
  State& state = states_[argument];
  if (state.coverers == 0) {
    if (state.weight > 0) strike_off(argument);
    states_[member].loss += state.weight;
  } else if (state.coverers == 1) {
    states_[state.which].loss -= state.weight;
  }
  ++state.coverers;
  state.which ^= member;
  work_ += 8;
}

void LocalSearch::uncover(Argument argument, Argument member) {
  State& state = states_[argument];
  state.which ^= member;
  if (--state.coverers == 0) {
    state.place = uncovered_.size();
    if (state.weight > 0) uncovered_.push_back(argument);
    states_[member].loss -= state.weight;
  } else if (state.coverers == 1) {
    states_[state.which].loss += state.weight;
  }
  work_ += 8;
}

std::uint32_t LocalSearch::random(std::uint32_t bound) {
  seed_ = seed_ * 6364136223846793005u + 1442695040888963407u;
  return (seed_ >> 32) * bound >> 32;
}

}  // namespace semistable
