// The attacks of a file while it is being read.
//
// Most large files list them by ascending attacker. These go straight into the graph's lists, at
// half the memory and with no sort. The first attack out of order turns them all into pairs.
#pragma once

#include <vector>

#include "core/graph.hpp"
#include "formats/capacity.hpp"

namespace semistable {

class Attacks {
 public:
  // False if memory is short. A negative end stands for a name that is not declared yet.
  bool add(Argument attacker, Argument target) {
    if (!pairs_.empty()) return append(pairs_, {attacker, target});
    if (attacker < lists_.size() || target < 0)
      return turn_into_pairs() && append(pairs_, {attacker, target});
    return open_list(attacker) && append(lists_.items, target);
  }
  // The same for further targets of the latest attacker.
  bool add_targets(Span targets);
  // Replaces each negative end by arguments[~end].
  void resolve(const Arguments& arguments);
  Graph into_graph(int size) &&;

 private:
  bool open_list(Argument attacker) {
    while (lists_.size() < attacker)
      if (!append<std::uint32_t>(lists_.starts, lists_.items.size())) return false;
    return true;
  }
  bool turn_into_pairs();

  Lists lists_;  // The items after the last closed list are the targets of the latest attacker.
  std::vector<Attack> pairs_;
};

}  // namespace semistable
