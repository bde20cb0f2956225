// Atom elimination by unfolding: where a body holds the atom, each of the atom's own bodies takes
// its place in turn.
//
// Unfolding changes no closure: a derivation that used the atom used one of its rules. Nor does
// dropping a rule that holds its own head, or whose body holds another body of that head. An atom
// that then stands in no body and is no contrary bears on no other atom, and can go.
#pragma once

#include <utility>

#include "core/theory.hpp"

namespace semistable {

// Returns a theory on the assumptions, the `kept` atoms and as few others as pay, and which atoms
// those are. In it, every set of assumptions derives and attacks the same among them as before.
//
// An atom is eliminated if that makes the rules no longer. Loop components of at most
// `largest_loop` atoms are broken up, as long as each atom's unfolding makes few rules.
std::pair<Theory, Atoms> eliminate_atoms(const Theory& theory, const Atoms& kept, int largest_loop);

}  // namespace semistable
