#include "search/strategies/lister.hpp"

#include "core/components.hpp"

namespace semistable {

Lister::Lister(const Graph& graph, Goal goal, const Arguments& outside, const Arguments& excluded,
               const Arguments& members, Processor processor) {
  const Lists everything = single_component(graph);
  explorer_ = Explorer::create(graph, everything[0], everything.items, processor);
  std::vector<Role> roles(graph.size());
  for (Argument argument : excluded) roles[argument].candidate = false;
  for (Argument argument : outside) {
    roles[argument].wanted = false;
    if (goal != Goal::stage) roles[argument].candidate = roles[argument].uncovered = false;
  }
  explorer_->start(goal, roles, members);
}

void Lister::advance(Work& budget) {
  while (found_.size() < capacity && explorer_->advance(budget))
    found_.push_back(explorer_->members());
}

std::string Lister::take_tree() {
  explorer_->on_tree = [this](std::string tree) { tree_ = std::move(tree); };
  return std::exchange(tree_, {});
}

}  // namespace semistable
