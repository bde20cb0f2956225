#include "search/presolve/labelling.hpp"

#include "core/pages.hpp"
#include "core/platform.hpp"
#include "core/subsets.hpp"

namespace semistable {

Labelling::Labelling(const Graph& graph) : graph_(graph), labels_(graph.size(), Label::possible) {
  reserve_in_huge_pages(attackers_, graph.size());
  for (Argument argument = 0; argument < graph.size(); ++argument) {
    const int count = graph.attackers(argument).size();
    attackers_.push_back({count, count});
    if (count == 0) unopposed_.push_back(argument);
  }
  for (Argument argument = 0; argument < graph.size(); ++argument)
    if (graph.attacks(argument, argument)) exclude(argument);
}

Arguments Labelling::having(Label label) const {
  Arguments arguments;
  for (Argument argument = 0; argument < graph_.size(); ++argument)
    if (labels_[argument] == label) arguments.push_back(argument);
  return arguments;
}

Arguments Labelling::ruled_out() const {
  Arguments arguments;
  for (Argument argument = 0; argument < graph_.size(); ++argument)
    if (is_ruled_out(argument)) arguments.push_back(argument);
  return arguments;
}

void Labelling::exclude(Argument argument) {
  if (labels_[argument] != Label::possible) return;
  labels_[argument] = Label::excluded;
  ++exclusion_count_;
  if (stable_) scarce_.push_back(argument);
  for (Argument target : graph_.targets(argument)) {
    if (--attackers_[target].possible == 0) unattackable_.push_back(target);
    if (stable_ && attackers_[target].possible <= 1) scarce_.push_back(target);
  }
}

void Labelling::accept(Argument argument) {
  if (labels_[argument] != Label::possible) return;
  labels_[argument] = Label::in;
  ++member_count_;
  for (Argument target : graph_.targets(argument))
    if (labels_[target] != Label::out) reject(target);
}

void Labelling::reject(Argument argument) {
  const bool was_possible = labels_[argument] == Label::possible;
  labels_[argument] = Label::out;
  for (Argument target : graph_.targets(argument)) {
    // A long chain waits for memory at every step, unless the next lists are already on their way.
    prefetch_memory(graph_.targets(target).begin());
    Attackers& attackers = attackers_[target];
    attackers.possible -= was_possible;
    if (stable_ && was_possible && attackers.possible <= 1) scarce_.push_back(target);
    if (--attackers.standing == 0)
      unopposed_.push_back(target);
    else if (was_possible && attackers.possible == 0)
      unattackable_.push_back(target);
  }
}

void Labelling::propagate() {
  const auto take = [](Arguments& waiting) {
    const Argument argument = waiting.back();
    waiting.pop_back();
    return argument;
  };
  // Excluding makes nothing unopposed, so one pass of each kind reaches the fixed point.
  while (!unopposed_.empty()) accept(take(unopposed_));
  while (!unattackable_.empty()) {
    const Argument argument = take(unattackable_);
    if (labels_[argument] == Label::out) continue;
    for (Argument target : graph_.targets(argument)) exclude(target);
  }
}

void Labelling::assume(Argument member) {
  for (Argument attacker : graph_.attackers(member)) exclude(attacker);
  accept(member);
}

bool Labelling::propagate_stable() {
  propagate();
  stable_ = true;
  for (Argument argument = 0; argument < graph_.size(); ++argument) {
    for (scarce_.assign(1, argument); !scarce_.empty(); propagate()) {
      const Argument next = scarce_.back();
      scarce_.pop_back();
      if (attackers_[next].possible == 0) accept(next);
      if (labels_[next] != Label::excluded || attackers_[next].possible > 1) continue;
      if (attackers_[next].possible == 0) return false;
      for (Argument attacker : graph_.attackers(next))
        if (labels_[attacker] == Label::possible) assume(attacker);
    }
  }
  return true;
}

bool Labelling::fix_ideal() {
  Arguments safe;
  for (Argument argument = 0; argument < graph_.size(); ++argument)
    if (labels_[argument] == Label::possible && attackers_[argument].possible == 0)
      safe.push_back(argument);
  if (safe.empty()) return false;

  const int before = member_count_;
  const Arguments members = having(Label::in);
  safe.insert(safe.end(), members.begin(), members.end());
  for (Argument member : largest_admissible(graph_, safe)) accept(member);
  return member_count_ > before;
}

}  // namespace semistable
