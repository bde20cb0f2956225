#include "search/lister.hpp"

#include "graph/components.hpp"

namespace semistable {

Lister::Lister(const Graph& graph, const Arguments& undecided, const Arguments& barred,
               Argument member, bool vectors) {
  const Lists everything = single_component(graph);
  explorer_ = Explorer::create(graph, everything[0], everything.items, vectors);
  std::vector<Role> roles(graph.size());
  for (Argument argument : barred) roles[argument].candidate = false;
  for (Argument argument : undecided) {
    roles[argument].candidate = roles[argument].uncovered = false;
    for (Argument target : graph.targets(argument)) roles[target].candidate = false;
    for (Argument attacker : graph.attackers(argument)) roles[attacker].candidate = false;
  }
  explorer_->start(Goal::stable, roles, member);
}

void Lister::advance(Work& budget) {
  while (found_.size() < room && explorer_->advance(budget)) found_.push_back(explorer_->members());
}

}  // namespace semistable
