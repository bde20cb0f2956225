// What a labelling leaves open, as smaller frameworks.
//
// Arguments that are in, out or undecided leave: they are the same in every extension, and their
// attacks have had their effect. An excluded argument stays as a self-attacker. Attacks between
// excluded arguments go, since neither side is ever a member. The rest falls into weakly connected
// components.
#pragma once

#include "search/presolve/labelling.hpp"

namespace semistable {

// Equal components share one graph, so that a million of them are solved once.
struct Shape {
  Graph graph;
  Arguments copies;  // The arguments of each component in turn, in the graph's order.
};

// Without `apart`, all that is open makes one component.
std::vector<Shape> split(const Labelling& labelling, bool apart);

// Whether `split` would give the graph back as it is, which spares the copy.
bool is_irreducible(const Labelling& labelling, bool apart);

}  // namespace semistable
