// An order in which branching makes a sparse graph fall apart.
#pragma once

#include "core/graph.hpp"

namespace semistable {

// The reverse of a minimum-degree elimination, which puts separators before what they separate.
// Separators of over `widest` arguments are of no use, and are not looked for.
Arguments separators_first(const Graph& graph, std::size_t widest);

}  // namespace semistable
