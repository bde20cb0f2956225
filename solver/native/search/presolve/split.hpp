// What a labelling leaves open, as smaller frameworks.
//
// Arguments that are in, out or undecided leave: they are the same in every extension, and their
// attacks have had their effect. A barred argument stays as a self-attacker. Attacks between barred
// arguments go, since neither side is ever a member. The rest falls into weakly connected parts.
#pragma once

#include "search/presolve/labelling.hpp"

namespace semistable {

// Equal parts share one graph, so that a million of them are solved once.
struct Shape {
  Graph graph;
  Arguments copies;  // The arguments of each part in turn, in the graph's order.
};

// Without `apart`, all that is open makes one part.
std::vector<Shape> split(const Labelling& labelling, bool apart);

// Whether `split` would give the graph back as it is, which spares the copy.
bool is_irreducible(const Labelling& labelling, bool apart);

}  // namespace semistable
