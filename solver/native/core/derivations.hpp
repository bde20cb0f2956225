// What a set of assumptions derives and attacks, in linear time.
//
// Wherever these functions take a set of atoms, they read only the assumptions in it.
#pragma once

#include "core/theory.hpp"

namespace semistable {

// The atoms that a growing set of assumptions derives. It refers to the theory.
class Closure {
 public:
  Closure(const Theory& theory, const Atoms& assumed);

  void assume(Atom assumption);
  bool holds(Atom atom) const { return reasons_[atom] != kUnderived; }
  // In the order of their derivation.
  const Atoms& atoms() const { return atoms_; }
  // The rule that first derived an atom that is no assumption.
  int reason(Atom atom) const { return reasons_[atom]; }
  // How many atoms of the rule's body are not derived.
  int missing(int rule) const { return missing_[rule]; }
  bool attacks(Atom assumption) const;
  Atoms unattacked() const;
  // The steps taken so far.
  std::size_t steps() const { return steps_; }

 private:
  static constexpr int kUnderived = -2, kAssumed = -1;

  void add(Atom atom, int reason);
  void propagate();

  const Theory& theory_;
  std::vector<int> reasons_, missing_;
  Atoms atoms_;
  std::size_t propagated_ = 0, steps_ = 0;
};

// The following return their atoms in ascending order.

Atoms derived(const Theory& theory, const Atoms& members);
// The assumptions that are neither members nor attacked by them.
Atoms outside_range(const Theory& theory, const Atoms& members);
// The atoms, and all on which they depend through the bodies of rules and through contraries.
Atoms ancestors(const Theory& theory, const Atoms& atoms);
// The few assumptions of an admissible set that derive the atom and are admissible themselves.
Atoms defence_of(const Theory& theory, Atom atom, const Atoms& admissible);

}  // namespace semistable
