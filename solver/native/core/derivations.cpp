#include "core/derivations.hpp"

#include <algorithm>
#include <stdexcept>

namespace semistable {
namespace {

// A set of atoms that is also the queue of a breadth-first search.
struct Reached {
  explicit Reached(int size) : flags(size) {}

  void add(Atom atom) {
    if (!flags[atom]) queue.push_back(atom);
    flags[atom] = true;
  }

  Flags flags;
  Atoms queue;
};

// One of the atoms that `fits`, and if possible one that has been reached already.
template <class Fits>
Atom choose(Span atoms, const Reached& reached, Fits fits) {
  Atom chosen = -1;
  for (Atom atom : atoms)
    if (fits(atom) && (chosen < 0 || reached.flags[atom])) chosen = atom;
  if (chosen < 0) throw std::invalid_argument("the set is not admissible");
  return chosen;
}

}  // namespace

Closure::Closure(const Theory& theory, const Atoms& assumed)
    : theory_(theory), reasons_(theory.size(), kUnderived), missing_(theory.rule_count()) {
  for (Atom atom : assumed)
    if (theory.is_assumption(atom)) add(atom, kAssumed);
  for (int rule = 0; rule < theory.rule_count(); ++rule) {
    missing_[rule] = theory.body(rule).size();
    if (missing_[rule] == 0) add(theory.head(rule), rule);
  }
  propagate();
}

void Closure::assume(Atom assumption) {
  add(assumption, kAssumed);
  propagate();
}

void Closure::add(Atom atom, int reason) {
  if (holds(atom)) return;
  reasons_[atom] = reason;
  atoms_.push_back(atom);
}

void Closure::propagate() {
  while (propagated_ < atoms_.size()) {
    const Span uses = theory_.uses(atoms_[propagated_++]);
    steps_ += 1 + uses.size();
    for (int rule : uses)
      if (--missing_[rule] == 0) add(theory_.head(rule), rule);
  }
}

bool Closure::attacks(Atom assumption) const {
  const Span contraries = theory_.contraries(assumption);
  return std::any_of(contraries.begin(), contraries.end(), [&](Atom one) { return holds(one); });
}

Atoms Closure::unattacked() const {
  Atoms assumptions;
  for (Atom assumption : theory_.assumptions())
    if (!attacks(assumption)) assumptions.push_back(assumption);
  return assumptions;
}

Atoms derived(const Theory& theory, const Atoms& members) {
  return atoms_of(flags_of(Closure(theory, members).atoms(), theory.size()));
}

Atoms outside_range(const Theory& theory, const Atoms& members) {
  const Closure closure(theory, members);
  Atoms outside;
  for (Atom assumption : closure.unattacked())
    if (!closure.holds(assumption)) outside.push_back(assumption);
  return outside;
}

Atoms ancestors(const Theory& theory, const Atoms& atoms) {
  Reached reached(theory.size());
  for (Atom atom : atoms) reached.add(atom);
  for (std::size_t next = 0; next < reached.queue.size(); ++next) {
    const Atom atom = reached.queue[next];
    for (Atom contrary : theory.contraries(atom)) reached.add(contrary);
    for (int rule : theory.rules(atom))
      for (Atom premise : theory.body(rule)) reached.add(premise);
  }
  return atoms_of(reached.flags);
}

// An atom that is reached is either to be derived, or else to be put out of every attacker's reach.
// No atom is both, since an admissible set attacks none of its members.
Atoms defence_of(const Theory& theory, Atom atom, const Atoms& admissible) {
  const Closure own(theory, admissible), possible(theory, own.unattacked());
  if (!own.holds(atom)) throw std::invalid_argument("the set does not derive the atom");
  const auto is_derived = [&](Atom one) { return own.holds(one); };
  const auto is_defeated = [&](Atom one) { return !possible.holds(one); };
  Reached reached(theory.size());
  Atoms defence;
  reached.add(atom);
  for (std::size_t next = 0; next < reached.queue.size(); ++next) {
    const Atom one = reached.queue[next];
    if (is_derived(one) && theory.is_assumption(one)) {
      defence.push_back(one);
      for (Atom contrary : theory.contraries(one)) reached.add(contrary);
    } else if (is_derived(one)) {
      for (Atom premise : theory.body(own.reason(one))) reached.add(premise);
    } else if (theory.is_assumption(one)) {
      reached.add(choose(theory.contraries(one), reached, is_derived));
    } else {
      for (int rule : theory.rules(one))
        reached.add(choose(theory.body(rule), reached, is_defeated));
    }
  }
  std::sort(defence.begin(), defence.end());
  return defence;
}

}  // namespace semistable
