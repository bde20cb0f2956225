// Keeps each argument's status under the stable semantics while arguments leave the graph.
//
// It holds one stable extension. For each argument, a local repair either finds another that
// differs in it, or shows that there is none. A repair stays valid while nothing within two attacks
// of what it changed is removed or changes sides. A refutation stays valid while all that it needed
// to cover is still there. So only the arguments near a removal are looked at again.
#pragma once

#include <utility>

#include "search/strategies/repair.hpp"

namespace semistable {

class StableStatuses : private Repair {
 public:
  enum class Status { rejected, credulous, skeptical };

  // Self-attackers must be `excluded`. No repair gets more than so many `steps`, or the `most`
  // work.
  StableStatuses(const Graph& graph, const Arguments& excluded, const Arguments& extension,
                 Limits limits, int steps, Work most);

  int size() const { return graph_.size(); }
  void remove(const Arguments& arguments);
  bool has(Argument argument) const { return states_[argument].weight > 0; }
  void advance(Work& budget);
  bool done() const {
    return failed_ || (removed_.empty() && waiting_.empty() && uncovered_.empty());
  }
  std::int64_t nodes() const { return steps_; }
  // A repair has run out of steps, or no stable extension is left. Nothing is known from then on.
  bool failed() const { return failed_; }
  // The statuses that have been worked out since the last call.
  std::vector<std::pair<Argument, int>> take() { return std::exchange(found_, {}); }

 private:
  void decide(Argument argument);
  void doubt_around(Arguments changed);

  std::vector<Arguments> resting_;  // On each argument: those whose status was found through it.
  std::vector<char> is_waiting_;
  Arguments waiting_, removed_;
  std::vector<std::pair<Argument, int>> found_;
  bool failed_ = false;
};

}  // namespace semistable
