// Linear-time questions about a set of arguments.
#pragma once

#include "core/graph.hpp"

namespace semistable {

// The attacks among `arguments`, each numbered by its place among them.
Graph subgraph(const Graph& graph, const Arguments& arguments);

// The same conflicts, each as a mutual attack. A self-attacker has no other.
Graph symmetric_closure(const Graph& graph);
// A self-attacker attacks nothing else.
Graph without_idle_attacks(const Graph& graph);
// The attacks that are returned, self-attacks aside.
std::size_t mutual_attacks(const Graph& graph);

// All that follow return their arguments in ascending order.

// The arguments, and those from which a path of attacks leads to them.
Arguments ancestors(const Graph& graph, const Arguments& arguments);
// Those that attack one of the arguments.
Arguments attackers_of(const Graph& graph, const Arguments& arguments);
// Those that one of the arguments attacks.
Arguments targets_of(const Graph& graph, const Arguments& arguments);
// Those that are neither members nor attacked by one.
Arguments outside_range(const Graph& graph, const Arguments& members);
// The largest admissible subset of a conflict-free set.
Arguments largest_admissible(const Graph& graph, const Arguments& members);

}  // namespace semistable
