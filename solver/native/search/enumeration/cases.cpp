#include "search/enumeration/cases.hpp"

#include "search/enumeration/elimination.hpp"

namespace semistable {
namespace {

Graph renumbered(const Graph& graph, const Arguments& order, const std::vector<bool>& barred) {
  Arguments positions(graph.size(), -1);
  for (std::size_t i = 0; i < order.size(); ++i) positions[order[i]] = static_cast<Argument>(i);
  std::vector<Attack> attacks;
  for (Argument attacker : order) {
    // A stable extension attacks every barred argument, so their own attacks mean nothing.
    if (barred[attacker] || graph.attacks(attacker, attacker)) {
      attacks.push_back({positions[attacker], positions[attacker]});
      continue;
    }
    for (Argument target : graph.targets(attacker))
      if (positions[target] >= 0) attacks.push_back({positions[attacker], positions[target]});
  }
  return Graph(static_cast<int>(order.size()), std::move(attacks));
}

}  // namespace

Graph cut_to_range(const Graph& graph, const Arguments& undecided, const Arguments& barred) {
  std::vector<bool> is_barred(graph.size()), outside(graph.size());
  for (Argument argument : barred) is_barred[argument] = true;
  for (Argument argument : undecided) outside[argument] = true;
  Arguments range;
  for (Argument argument = 0; argument < graph.size(); ++argument)
    if (!outside[argument]) range.push_back(argument);
  const Graph cut = renumbered(graph, range, is_barred);
  return renumbered(cut, separators_first(cut), std::vector<bool>(cut.size()));
}

std::optional<std::vector<Shape>> parts_in_case(const Graph& graph, Case which) {
  constexpr Argument kFirst = 0;
  Labelling labelling(graph);
  if (which == Case::member) {
    if (labelling[kFirst] == Label::barred) return std::nullopt;
    labelling.assume(kFirst);
  } else {
    labelling.reject(kFirst);
    if (which == Case::unattacked)
      for (Argument attacker : graph.attackers(kFirst)) labelling.bar(attacker);
  }
  if (!labelling.propagate_stable()) return std::nullopt;
  return split(labelling, true);
}

}  // namespace semistable
