// Finds atoms that every preferred extension of a theory either derives or defeats.
//
// An assumption is such an atom if each of its contraries is one too, or is another assumption that
// it attacks in return. For if a preferred extension did not attack it, the first kind of contrary
// would be defeated, and the assumption would answer the second kind itself. So it could join.
//
// Any other atom is one if all the assumptions on which its rules depend are. Each of those
// assumptions is then a member exactly if it is not attacked. So if the members do not derive the
// atom, neither do the unattacked assumptions, which means that the atom is defeated.
#pragma once

#include "core/theory.hpp"

namespace semistable {

Flags decided_atoms(const Theory& theory);

}  // namespace semistable
