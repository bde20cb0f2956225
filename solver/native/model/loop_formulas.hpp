// Finds unfounded sets in a model of a theory's completion, and the loop formulas against them.
//
// The completion lets atoms derive one another in a circle. But for any set L of atoms that are no
// assumptions, the first of them to be derived needs an external rule: one with its head in L and
// no atom of L in its body. The loop formula of L says so (Lin and Zhao, 2004).
#pragma once

#include "core/theory.hpp"

namespace semistable {

// A set of atoms, and its external rules.
using Loop = std::pair<Atoms, std::vector<int>>;

// The atoms that are `held` must be a model of the completion. Returns sets of them of which no
// external rule has a held body: some disjoint small ones, and last all that the held assumptions
// do not derive. There are none if those derive them all.
std::vector<Loop> unfounded_loops(const Theory& theory, const Atoms& held);

// Pairs of atoms that each stand in a rule of the other.
// They are listed while their external rules number no more than the theory's length.
std::vector<Loop> shortest_loops(const Theory& theory);

}  // namespace semistable
