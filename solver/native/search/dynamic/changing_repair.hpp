// Local repairs on the undecided part of a changing graph. They cost only what they touch.
//
// Each kernel has its own copy of that part. Before a search, `follow` must have got every argument
// that `ChangingGraph::take_touched` has named, and at first all of them, in one call or several.
// An answer is empty if the budget ran out first.
#pragma once

#include <optional>

#include "search/dynamic/changing_graph.hpp"
#include "search/strategies/repair.hpp"

namespace semistable {

// A base class, so that the lists are there before the search that refers to them.
struct UndecidedPart {
  std::vector<Neighbours> neighbours_;
};

// The repair kernel on a changing graph. By itself it looks for defences, from the empty set.
class ChangingRepair : private UndecidedPart, protected Repair {
 public:
  // No depth-first search gets more than so many `steps`.
  ChangingRepair(ChangingGraph& graph, Limits limits, int steps);
  virtual ~ChangingRepair() = default;

  using Repair::size;
  int capacity() const { return source_.capacity(); }
  Work take_work() { return std::exchange(work_, 0); }
  virtual void follow(const Arguments& touched);
  // Whether an admissible set holds one of these.
  std::optional<bool> defends(const Arguments& arguments, Work budget);

 protected:
  static std::optional<bool> answer(Outcome outcome);
  void make_room();
  // Copies the argument's attacks. It must be no member, and no search may have excluded it.
  void copy(Argument touched);

  ChangingGraph& source_;

 private:
  Arguments indefensible_;  // They stay excluded until the next change.
};

// Keeps one stable extension, and moves it from query to query.
//
// After a change, what has lost its cover waits with a weight of 0, and is covered one by one. A
// refutation shows that the argument's component has no stable extension. If that has at most
// `small` arguments, it is put aside until a change touches it, since it says nothing of the
// others.
class KeptExtension : public ChangingRepair {
 public:
  // An argument gets so many `short_steps` of its own, before local search takes all that is left.
  KeptExtension(ChangingGraph& graph, Limits limits, int steps, int short_steps, int small);

  void follow(const Arguments& touched) override;
  // Whether the set is now stable in every component that is not put aside.
  std::optional<bool> mend(Work budget);
  // At the next `mend`, these join in place of the members that they are in conflict with.
  void adopt(const Arguments& members);

  // The remaining methods need a set that `mend` has made stable.
  bool is_aside(Argument argument) const { return next_aside_[argument] >= 0; }
  bool holds(Argument argument) const { return member_[argument]; }
  // Whether a stable extension differs from the set in this argument. If so, it becomes the set.
  std::optional<bool> flip(Argument argument, Work budget);

 private:
  void wait(Argument argument);
  void wait_for_uncovered();
  void cover_alone(Argument argument);
  bool put_aside(Argument argument);
  void take_up(Argument argument);

  const int short_steps_, small_;
  std::vector<char> is_waiting_;
  Arguments joining_, waiting_, hard_;
  Arguments next_aside_;    // Each component that is put aside forms a ring. Otherwise -1.
  Argument obstacle_ = -1;  // It could not be covered, and its component is not small.
  bool blocked_ = false;    // That was since the last change.
};

}  // namespace semistable
