#include "model/loop_formulas.hpp"

#include <algorithm>
#include <utility>

#include "core/components.hpp"
#include "core/derivations.hpp"

namespace semistable {
namespace {

template <class IsInside>
void add_external_rules(const Theory& theory, Loop& loop, IsInside is_inside) {
  for (Atom atom : loop.first)
    for (int rule : theory.rules(atom))
      if (std::none_of(theory.body(rule).begin(), theory.body(rule).end(), is_inside))
        loop.second.push_back(rule);
}

}  // namespace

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
    add_external_rules(theory, loop, [&](Atom atom) { return numbers[atom] == number; });
    if (std::none_of(loop.second.begin(), loop.second.end(), applies))
      loops.push_back(std::move(loop));
  }
  // The small loops may only come to rest on other unfounded atoms, model after model.
  if (!loops.empty() && loops[0].first.size() < unfounded.size()) {
    loops.push_back({unfounded, {}});
    add_external_rules(theory, loops.back(), [&](Atom atom) { return places[atom] >= 0; });
  }
  return loops;
}

std::vector<Loop> shortest_loops(const Theory& theory) {
  std::vector<Loop> loops;
  Atoms needs(theory.size(), -1);  // By atom, the latest head that it was seen to be needed for.
  auto left = static_cast<std::int64_t>(theory.length());
  for (Atom one = 0; one < theory.size(); ++one) {
    for (int rule : theory.rules(one))
      for (Atom premise : theory.body(rule)) needs[premise] = one;
    for (int use : theory.uses(one)) {
      const Atom other = theory.head(use);
      if (other <= one || std::exchange(needs[other], -1) != one) continue;
      left -= theory.rules(one).size() + theory.rules(other).size();
      if (left < 0) return loops;
      loops.push_back({{one, other}, {}});
      add_external_rules(theory, loops.back(), [&](Atom it) { return it == one || it == other; });
    }
  }
  return loops;
}

}  // namespace semistable
