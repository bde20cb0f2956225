// A flat assumption-based theory in compact arrays. Atoms are 0 to size - 1.
#pragma once

#include "core/graph.hpp"

namespace semistable {

using Atom = Argument;
using Atoms = Arguments;
// A set of atoms or rules, with one flag for each.
using Flags = std::vector<char>;

// A theory while it is being put together. Anything may be repeated.
struct TheoryParts {
  Atoms assumptions;
  std::vector<Attack> contraries;  // The attacker is the contrary, and the target its assumption.
  Atoms heads;
  Lists bodies;

  template <class Body>
  void add_rule(Atom head, const Body& body) {
    heads.push_back(head);
    bodies.items.insert(bodies.items.end(), body.begin(), body.end());
    bodies.close_list();
  }
};

class Theory {
 public:
  // Every atom must be below `size`, no assumption may be a head, and only assumptions may have
  // contraries. Rules keep their order, and a body keeps the first of equal atoms.
  Theory(int size, TheoryParts parts);

  int size() const { return contraries_.size(); }
  int rule_count() const { return bodies_.size(); }
  // The number of heads, atoms in bodies and contraries.
  std::size_t length() const {
    return heads_.size() + bodies_.items.size() + contraries_.attack_count();
  }

  // In ascending order.
  const Atoms& assumptions() const { return assumptions_; }
  bool is_assumption(Atom atom) const { return is_assumption_[atom]; }
  Span contraries(Atom assumption) const { return contraries_.attackers(assumption); }
  // The assumptions of which the atom is a contrary.
  Span targets(Atom atom) const { return contraries_.targets(atom); }

  // The graph in which each contrary attacks its assumption.
  const Graph& contrariness() const { return contraries_; }

  Atom head(int rule) const { return heads_[rule]; }
  Span body(int rule) const { return bodies_[rule]; }
  // The rules that have the atom as their head, and those that have it in their body.
  Span rules(Atom atom) const { return rules_[atom]; }
  Span uses(Atom atom) const { return uses_[atom]; }

  bool operator==(const Theory& other) const;
  std::size_t hash() const;

 private:
  Atoms assumptions_, heads_;
  Flags is_assumption_;
  Graph contraries_;
  Lists bodies_, rules_, uses_;
};

Flags flags_of(const Atoms& atoms, int size);
// In ascending order.
Atoms atoms_of(const Flags& flags);

// The part of the theory on `atoms`, each numbered by its place among them. Bodies lose the atoms
// that are `certain`, and a rule with any other atom from outside is dropped. `places` is scratch
// space, which holds -1 for every atom before and after.
Theory subtheory(const Theory& theory, const Atoms& atoms, const Flags& certain, Atoms& places);

// For each atom, the number of its strongly connected component in the graph that leads from the
// atoms of a body to the head. Bodies come before heads.
std::vector<int> loop_components(const Theory& theory);

}  // namespace semistable
