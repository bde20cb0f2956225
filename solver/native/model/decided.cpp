#include "model/decided.hpp"

namespace semistable {

// The atoms of a loop component are decided together, once all that they wait for is.
Flags decided_atoms(const Theory& theory) {
  const std::vector<int> components = loop_components(theory);
  std::vector<Attack> waits;
  for (Atom atom = 0; atom < theory.size(); ++atom) {
    for (Atom contrary : theory.contraries(atom))
      if (contrary == atom || !theory.contrariness().attacks(atom, contrary))
        waits.push_back({components[contrary], components[atom]});
    for (int rule : theory.rules(atom))
      for (Atom premise : theory.body(rule))
        if (components[premise] != components[atom])
          waits.push_back({components[premise], components[atom]});
  }
  const Graph order(theory.size(), std::move(waits));
  std::vector<int> open(theory.size()), ready;
  for (int component = 0; component < order.size(); ++component)
    if ((open[component] = order.attackers(component).size()) == 0) ready.push_back(component);
  for (std::size_t next = 0; next < ready.size(); ++next)
    for (int later : order.targets(ready[next]))
      if (--open[later] == 0) ready.push_back(later);
  Flags decided(theory.size());
  for (Atom atom = 0; atom < theory.size(); ++atom) decided[atom] = open[components[atom]] == 0;
  return decided;
}

}  // namespace semistable
