#include "search/strategies/lister.hpp"

#include "core/components.hpp"

namespace semistable {

Lister::Lister(const Graph& graph, Goal goal, const Arguments& outside, const Arguments& barred,
               Argument member, Processor processor) {
  const Lists everything = single_component(graph);
  explorer_ = Explorer::create(graph, everything[0], everything.items, processor);
  std::vector<Role> roles(graph.size());
  for (Argument argument : barred) roles[argument].candidate = false;
  for (Argument argument : outside) roles[argument].candidate = roles[argument].uncovered = false;
  explorer_->start(goal, roles, member);
}

void Lister::advance(Work& budget) {
  while (found_.size() < room && explorer_->advance(budget)) found_.push_back(explorer_->members());
}

}  // namespace semistable
