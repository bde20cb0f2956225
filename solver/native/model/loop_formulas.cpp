#include "model/loop_formulas.hpp"

#include <algorithm>

#include "core/components.hpp"
#include "core/derivations.hpp"

namespace semistable {

// Each rule with a held body and an unfounded head has an unfounded atom in its body. The head is
// made to depend on just one such atom, which keeps the strongly connected components small.
std::vector<Loop> unfounded_loops(const Theory& theory, const Atoms& held) {
  const Closure founded(theory, held);
  if (founded.atoms().size() >= held.size()) return {};
  const Flags is_held = flags_of(held, theory.size());
  const auto applies = [&](int rule) {
    const Span body = theory.body(rule);
    return std::all_of(body.begin(), body.end(), [&](Atom atom) { return is_held[atom]; });
  };
  Atoms unfounded, places(theory.size(), -1);
  for (Atom atom : held) {
    if (founded.holds(atom)) continue;
    places[atom] = static_cast<Atom>(unfounded.size());
    unfounded.push_back(atom);
  }
  std::vector<Attack> dependencies;
  for (Atom atom : unfounded) {
    for (int rule : theory.rules(atom)) {
      if (!applies(rule)) continue;
      Atom chosen = -1;
      for (Atom premise : theory.body(rule)) chosen = std::max(chosen, places[premise]);
      dependencies.push_back({chosen, places[atom]});
    }
  }
  const Graph graph(static_cast<int>(unfounded.size()), std::move(dependencies));
  const Lists components = strong_components(graph);
  std::vector<Loop> loops;
  std::vector<int> numbers(theory.size(), -1);
  for (int number = 0; number < components.size(); ++number) {
    Loop loop;
    for (int place : components[number]) {
      loop.first.push_back(unfounded[place]);
      numbers[unfounded[place]] = number;
    }
    const auto is_inside = [&](Atom atom) { return numbers[atom] == number; };
    for (Atom atom : loop.first)
      for (int rule : theory.rules(atom))
        if (std::none_of(theory.body(rule).begin(), theory.body(rule).end(), is_inside))
          loop.second.push_back(rule);
    if (std::none_of(loop.second.begin(), loop.second.end(), applies))
      loops.push_back(std::move(loop));
  }
  return loops;
}

}  // namespace semistable
