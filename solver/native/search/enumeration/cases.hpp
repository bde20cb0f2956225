// The steps of counting stable extensions by cases. In these graphs a self-attacker stands for an
// argument that must be attacked.
#pragma once

#include <optional>

#include "search/presolve/split.hpp"

namespace semistable {

// The graph without `undecided`, and with `barred` as self-attackers. Its arguments are renumbered
// in the order in which to branch on them.
Graph cut_to_range(const Graph& graph, const Arguments& undecided, const Arguments& barred);

// What is said of the first argument. Each case takes it out of the graph.
enum class Case {
  member,
  absent,      // It is no member, and need not be attacked.
  unattacked,  // It is absent, and none of its attackers is a member.
};

// The parts that are left, or nothing if no stable extension fits the case.
std::optional<std::vector<Shape>> parts_in_case(const Graph& graph, Case which);

}  // namespace semistable
