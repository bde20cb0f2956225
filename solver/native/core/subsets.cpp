#include "core/subsets.hpp"

#include <utility>

namespace semistable {
namespace {

using Marks = std::vector<char>;

Arguments having(const Marks& marks, bool mark) {
  Arguments arguments;
  for (std::size_t argument = 0; argument < marks.size(); ++argument)
    if (marks[argument] == mark) arguments.push_back(static_cast<Argument>(argument));
  return arguments;
}

Marks self_attackers(const Graph& graph) {
  Marks loops(graph.size());
  for (Argument one = 0; one < graph.size(); ++one) loops[one] = graph.attacks(one, one);
  return loops;
}

}  // namespace

Graph subgraph(const Graph& graph, const Arguments& arguments) {
  Arguments positions(graph.size(), -1);
  for (std::size_t i = 0; i < arguments.size(); ++i) positions[arguments[i]] = i;
  Lists targets;
  for (Argument attacker : arguments) {
    for (Argument target : graph.targets(attacker))
      if (positions[target] >= 0) targets.items.push_back(positions[target]);
    targets.close_list();
  }
  return Graph(std::move(targets));
}

Graph symmetric_closure(const Graph& graph) {
  const Marks loops = self_attackers(graph);
  std::vector<Attack> attacks;
  for (Argument one = 0; one < graph.size(); ++one)
    for (Argument other : graph.targets(one))
      if (one == other || !(loops[one] || loops[other]))
        attacks.insert(attacks.end(), {{one, other}, {other, one}});
  return Graph(graph.size(), std::move(attacks));
}

Graph without_idle_attacks(const Graph& graph) {
  Lists targets;
  targets.items.reserve(graph.attack_count());
  for (Argument one = 0; one < graph.size(); ++one) {
    const Span own = graph.attacks(one, one) ? Span{&one, &one + 1} : graph.targets(one);
    targets.items.insert(targets.items.end(), own.begin(), own.end());
    targets.close_list();
  }
  return Graph(std::move(targets));
}

std::size_t mutual_attacks(const Graph& graph) {
  Arguments target_of(graph.size(), -1);
  std::size_t count = 0;
  for (Argument one = 0; one < graph.size(); ++one) {
    for (Argument target : graph.targets(one)) target_of[target] = one;
    for (Argument other : graph.attackers(one)) count += target_of[other] == one && other != one;
  }
  return count;
}

Arguments ancestors(const Graph& graph, const Arguments& arguments) {
  Marks seen(graph.size());
  Arguments reached = arguments;
  for (Argument argument : arguments) seen[argument] = true;
  for (std::size_t i = 0; i < reached.size(); ++i)
    for (Argument attacker : graph.attackers(reached[i]))
      if (!std::exchange(seen[attacker], true)) reached.push_back(attacker);
  return having(seen, true);
}

Arguments attackers_of(const Graph& graph, const Arguments& arguments) {
  Marks attacking(graph.size());
  for (Argument target : arguments)
    for (Argument attacker : graph.attackers(target)) attacking[attacker] = true;
  return having(attacking, true);
}

Arguments targets_of(const Graph& graph, const Arguments& arguments) {
  Marks attacked(graph.size());
  for (Argument attacker : arguments)
    for (Argument target : graph.targets(attacker)) attacked[target] = true;
  return having(attacked, true);
}

Arguments outside_range(const Graph& graph, const Arguments& members) {
  Marks covered(graph.size());
  for (Argument member : members) {
    covered[member] = true;
    for (Argument target : graph.targets(member)) covered[target] = true;
  }
  return having(covered, false);
}

Arguments largest_admissible(const Graph& graph, const Arguments& members) {
  Marks kept(graph.size());
  std::vector<int> answers(graph.size());
  for (Argument member : members) {
    kept[member] = true;
    for (Argument target : graph.targets(member)) ++answers[target];
  }
  Arguments unanswered;
  for (Argument attacker : attackers_of(graph, members))
    if (answers[attacker] == 0) unanswered.push_back(attacker);
  for (std::size_t i = 0; i < unanswered.size(); ++i)
    for (Argument member : graph.targets(unanswered[i]))
      if (std::exchange(kept[member], false))
        for (Argument target : graph.targets(member))
          if (--answers[target] == 0) unanswered.push_back(target);
  return having(kept, true);
}

}  // namespace semistable
