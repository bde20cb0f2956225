#include "core/theory.hpp"

#include <algorithm>
#include <numeric>

#include "core/components.hpp"

namespace semistable {

Theory::Theory(int size, TheoryParts parts)
    : heads_(std::move(parts.heads)),
      is_assumption_(flags_of(parts.assumptions, size)),
      contraries_(size, std::move(parts.contraries)) {
  assumptions_ = atoms_of(is_assumption_);
  std::vector<int> last_rule(size, -1);
  bodies_.items.reserve(parts.bodies.items.size());
  for (int rule = 0; rule < parts.bodies.size(); ++rule) {
    for (Atom atom : parts.bodies[rule]) {
      if (last_rule[atom] != rule) bodies_.items.push_back(atom);
      last_rule[atom] = rule;
    }
    bodies_.close_list();
  }
  uses_ = bodies_.transposed(size);
  Lists heads;
  heads.items = heads_;
  heads.starts.resize(heads_.size() + 1);
  std::iota(heads.starts.begin(), heads.starts.end(), 0);
  rules_ = heads.transposed(size);
}

bool Theory::operator==(const Theory& other) const {
  return assumptions_ == other.assumptions_ && heads_ == other.heads_ &&
         bodies_.starts == other.bodies_.starts && bodies_.items == other.bodies_.items &&
         contraries_ == other.contraries_;
}

std::size_t Theory::hash() const {
  std::size_t hash = contraries_.hash();
  for (const Atoms* atoms : {&assumptions_, &heads_, &bodies_.items})
    for (Atom atom : *atoms) hash = hash * 1'000'003 + atom;
  return hash;
}

Flags flags_of(const Atoms& atoms, int size) {
  Flags flags(size);
  for (Atom atom : atoms) flags[atom] = true;
  return flags;
}

Atoms atoms_of(const Flags& flags) {
  Atoms atoms;
  for (std::size_t atom = 0; atom < flags.size(); ++atom)
    if (flags[atom]) atoms.push_back(static_cast<Atom>(atom));
  return atoms;
}

Theory subtheory(const Theory& theory, const Atoms& atoms, const Flags& certain, Atoms& places) {
  const Numbering numbering({atoms.data(), atoms.data() + atoms.size()}, places);
  TheoryParts parts;
  Atoms body;
  for (Atom atom : atoms) {
    if (theory.is_assumption(atom)) parts.assumptions.push_back(places[atom]);
    for (Atom contrary : theory.contraries(atom))
      if (places[contrary] >= 0) parts.contraries.push_back({places[contrary], places[atom]});
    for (int rule : theory.rules(atom)) {
      body.clear();
      for (Atom premise : theory.body(rule))
        if (!certain[premise]) body.push_back(places[premise]);
      if (std::find(body.begin(), body.end(), -1) == body.end()) parts.add_rule(places[atom], body);
    }
  }
  return Theory(static_cast<int>(atoms.size()), std::move(parts));
}

std::vector<int> loop_components(const Theory& theory) {
  // Repeated edges do no harm here.
  Lists heads;
  for (Atom atom = 0; atom < theory.size(); ++atom) {
    if (!theory.is_assumption(atom))
      for (int rule : theory.uses(atom)) heads.items.push_back(theory.head(rule));
    heads.close_list();
  }
  const Lists components = strong_components(Graph(std::move(heads)));
  std::vector<int> numbers(theory.size());
  for (int number = 0; number < components.size(); ++number)
    for (Atom atom : components[number]) numbers[atom] = number;
  return numbers;
}

}  // namespace semistable
