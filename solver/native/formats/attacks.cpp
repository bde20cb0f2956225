#include "formats/attacks.hpp"

namespace semistable {

bool Attacks::add_targets(Span targets) {
  if (pairs_.empty()) {
    if (!ensure_capacity(lists_.items, targets.size())) return false;
    lists_.items.insert(lists_.items.end(), targets.begin(), targets.end());
  } else {
    if (!ensure_capacity(pairs_, targets.size())) return false;
    for (Argument target : targets) pairs_.push_back({pairs_.back().attacker, target});
  }
  return true;
}

void Attacks::resolve(const Arguments& arguments) {
  for (Attack& attack : pairs_)
    for (Argument* end : {&attack.attacker, &attack.target})
      if (*end < 0) *end = arguments[~*end];
}

Graph Attacks::into_graph(int size) && {
  if (!pairs_.empty()) return Graph(size, std::move(pairs_));
  lists_.starts.resize(static_cast<std::size_t>(size) + 1, lists_.items.size());
  lists_.drop_repeats();
  return Graph(std::move(lists_));
}

bool Attacks::turn_into_pairs() {
  if (!open_list(lists_.size() + 1) || !ensure_capacity(pairs_, lists_.items.size())) return false;
  for (Argument attacker = 0; attacker < lists_.size(); ++attacker)
    for (Argument target : lists_[attacker]) pairs_.push_back({attacker, target});
  lists_ = Lists();
  return true;
}

}  // namespace semistable
