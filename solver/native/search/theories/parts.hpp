// Takes a theory apart: into components, or into the attack graph that it stands for.
#pragma once

#include <optional>
#include <utility>

#include "core/theory.hpp"

namespace semistable {

// A theory, and for each copy of it in turn, the atoms of a larger theory in ascending order.
using TheoryCopies = std::pair<Theory, Atoms>;

// What is left of the theory on the atoms that are `possible` but not `certain`. With `split`, each
// part that rules and contraries connect is a theory of its own, and equal ones are listed once.
std::vector<TheoryCopies> residual(const Theory& theory, const Flags& certain,
                                   const Flags& possible, bool split);

// If every body is a single atom, then single assumptions do all the attacking. Returns the theory
// on the assumptions alone that has those attackers as contraries, unless finding them takes more
// than `most_steps`.
std::optional<Theory> without_rules(const Theory& theory, std::int64_t most_steps);

}  // namespace semistable
