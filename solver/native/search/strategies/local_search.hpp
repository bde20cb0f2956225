// Looks for a stable extension by local search, on the graph's own lists. It can only say yes.
//
// The members are always conflict-free. Each step takes an argument outside their range, and lets
// it or one of its attackers join in place of the members in its way: the one that uncovers least.
// The random numbers are the same in every run.
#pragma once

#include "core/adjacency.hpp"
#include "core/work.hpp"

namespace semistable {

class LocalSearch {
 public:
  struct Limits {
    int blind;     // One step in so many takes any candidate.
    int compared;  // The most candidates that a step compares.
  };

  // The set holds the `members`, and none of the `excluded`. It starts from what fits of the
  // `hint`.
  LocalSearch(Adjacency graph, const Arguments& excluded, const Arguments& members,
              const Arguments& hint, Limits limits);

  void advance(Work& budget);
  // A set was found, or some argument has nothing that could cover it.
  bool done() const { return stuck_ || (started_ && uncovered_.empty()); }
  bool found() const { return done() && !stuck_; }
  Arguments members() const;
  std::int64_t nodes() const { return steps_; }
  // The fewest arguments that a set has left outside its range so far.
  int record() const { return record_; }

 protected:
  struct State {
    int coverers = 0;        // Members among itself and its attackers.
    Argument which = 0;      // Their numbers in exclusive or: the coverer, if there is only one.
    int place = 0;           // In `uncovered_`.
    int weight = 1;          // Grows while it is hard to cover. At 0, it needs no cover.
    std::int64_t loss = 0;   // Of a member: the weight of all that it alone covers.
    std::int64_t left = -1;  // The step at which it last was a member.
    std::int64_t mark = 0;
  };

  void start();
  void step();
  void halve_weights();
  std::int64_t gain(Argument candidate);
  void exclude_conflicting(Argument argument, int change);
  void replace_conflicting(Argument argument);
  void set_weight(Argument argument, int weight);
  void join(Argument argument);
  void leave(Argument member);
  void cover(Argument argument, Argument member);
  void strike_off(Argument argument);
  void uncover(Argument argument, Argument member);
  template <class Visit>
  void each_conflicting(Argument argument, Visit visit);
  std::uint32_t random(std::uint32_t bound);

  const Adjacency graph_;
  const Limits limits_;
  Arguments first_;            // To be tried first, from the back.
  std::vector<int> excluded_;  // For so many reasons.
  std::vector<char> member_;
  std::vector<State> states_;
  Arguments uncovered_, evicted_;
  Arguments flipped_;  // Those that have joined or left, if it is recording.
  bool recording_ = false, started_ = false, stuck_ = false;
  int record_;
  std::int64_t steps_ = 0, marks_ = 0;
  std::uint64_t seed_ = 0;
  Work work_ = 0;  // Not yet charged.
};

}  // namespace semistable
