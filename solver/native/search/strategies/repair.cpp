#include "search/strategies/repair.hpp"

#include <utility>

namespace semistable {

Repair::Repair(const Graph& graph, const Arguments& excluded, const Arguments& kept,
               const Arguments& start, Limits limits)
    : LocalSearch(graph, excluded, kept, {}, limits), met_(graph.size()) {
  for (Argument argument = 0; argument < graph.size(); ++argument) states_[argument].weight = 0;
  recording_ = true;
  for (Argument member : start) join(member);
  accept();
  for (Argument argument = 0; argument < graph.size(); ++argument)
    if (!member_[argument]) meet(Aim::lack, argument);
  successes_ = 0;
}

void Repair::plan(Aim aim, const Arguments& arguments, int steps) {
  aim_ = aim;
  planned_.assign(arguments.rbegin(), arguments.rend());
  most_steps_ = steps;
}

void Repair::advance(Work& budget) {
  for (; !done() && work_ < budget; planned_.pop_back())
    if (!is_met(aim_, planned_.back())) attempt(planned_.back());
  budget -= std::exchange(work_, 0);
}

Arguments Repair::unmet(Aim aim, const Arguments& arguments) const {
  Arguments left;
  for (Argument argument : arguments)
    if (!is_met(aim, argument)) left.push_back(argument);
  return left;
}

void Repair::meet(Aim aim, Argument argument) {
  successes_ += aim == aim_ && !is_met(aim, argument);
  met_[argument] |= 1 << static_cast<int>(aim);
}

void Repair::attempt(Argument argument) {
  if (aim_ == Aim::hold && excluded_[argument]) return;
  bind(argument, 1);
  if (aim_ == Aim::hold) replace_rivals(argument);
  if (aim_ == Aim::lack) leave(argument);
  if (aim_ == Aim::cover) set_weight(argument, 1);
  stuck_ = false;
  for (int taken = 0; taken < most_steps_ && !uncovered_.empty() && !stuck_; ++taken) step();
  bind(argument, -1);
  if (uncovered_.empty()) return accept();
  take_back();
  if (aim_ == Aim::cover) set_weight(argument, 0);
}

// Keeps the search from undoing the attempt's own change.
void Repair::bind(Argument argument, int change) {
  if (aim_ == Aim::lack) excluded_[argument] += change;
  if (aim_ == Aim::hold) exclude_rivals(argument, change);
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

void Repair::take_back() {
  const Arguments flipped = std::exchange(flipped_, {});
  for (auto last = flipped.rbegin(); last != flipped.rend(); ++last)
    member_[*last] ? leave(*last) : join(*last);
  flipped_.clear();
}

}  // namespace semistable
