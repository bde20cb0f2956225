#include "proofs/exclusions.hpp"

#include <utility>

namespace semistable {

Exclusions::Exclusions(const Graph& graph) : graph_(graph), excluded_(graph.size()) {
  Arguments first;
  for (Argument argument = 0; argument < graph.size(); ++argument) {
    const Span targets = graph.targets(argument);
    possible_attackers_.push_back(graph.attackers(argument).size());
    if (possible_attackers_.back() == 0) first.insert(first.end(), targets.begin(), targets.end());
    if (graph.attacks(argument, argument)) first.push_back(argument);
  }
  add(std::move(first));
}

void Exclusions::add(Arguments waiting) {
  while (!waiting.empty()) {
    const Argument argument = waiting.back();
    waiting.pop_back();
    if (std::exchange(excluded_[argument], true)) continue;
    for (Argument target : graph_.targets(argument)) {
      if (--possible_attackers_[target] > 0) continue;
      const Span undefended = graph_.targets(target);
      waiting.insert(waiting.end(), undefended.begin(), undefended.end());
    }
  }
}

Arguments Exclusions::unattackable() const {
  Arguments arguments;
  for (Argument argument = 0; argument < graph_.size(); ++argument)
    if (possible_attackers_[argument] == 0) arguments.push_back(argument);
  return arguments;
}

Graph Exclusions::remainder(const Arguments& arguments) const {
  Arguments places(graph_.size(), -1);
  for (std::size_t i = 0; i < arguments.size(); ++i) places[arguments[i]] = i;
  Lists targets;
  for (Argument attacker : arguments) {
    if (has(attacker)) targets.items.push_back(places[attacker]);
    for (Argument target : graph_.targets(attacker))
      if (places[target] >= 0 && !(has(attacker) && has(target)))
        targets.items.push_back(places[target]);
    targets.close_list();
  }
  return Graph(std::move(targets));
}

}  // namespace semistable
