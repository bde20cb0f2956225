#include <algorithm>

#include "core/bindings.hpp"
#include "core/derivations.hpp"

namespace semistable {
namespace {

void construct(Theory* theory, int size, const Atoms& assumptions,
               const std::vector<std::pair<Atom, Atom>>& contraries,
               const std::vector<std::pair<Atom, Atoms>>& rules) {
  if (size < 0) throw nb::value_error("not a theory");
  TheoryParts parts;
  parts.assumptions = checked(assumptions, size);
  const Flags is_assumption = flags_of(assumptions, size);
  for (auto [assumption, contrary] : contraries) {
    if (!is_assumption[checked(assumption, size)]) throw nb::value_error("not an assumption");
    parts.contraries.push_back({checked(contrary, size), assumption});
  }
  for (const auto& [head, body] : rules) {
    if (is_assumption[checked(head, size)]) throw nb::value_error("not flat");
    parts.add_rule(head, checked(body, size));
  }
  new (theory) Theory(size, std::move(parts));
}

template <Span (Theory::*list)(Atom) const, int (Theory::*count)() const = &Theory::size>
Atoms listed(const Theory& theory, int index) {
  const Span span = (theory.*list)(checked(index, (theory.*count)()));
  return {span.begin(), span.end()};
}

template <Atoms (*question)(const Theory&, const Atoms&)>
Atoms on_set(const Theory& theory, const Atoms& atoms) {
  return question(theory, checked(atoms, theory.size()));
}

Atoms assumptions_among(const Theory& theory, const Atoms& atoms) {
  Atoms assumptions;
  for (Atom atom : atoms)
    if (theory.is_assumption(atom)) assumptions.push_back(atom);
  return assumptions;
}

Atoms unattacked(const Theory& theory, const Atoms& members) {
  return Closure(theory, members).unattacked();
}

std::vector<std::pair<Atom, int>> derivation(const Theory& theory, const Atoms& members) {
  const Closure closure(theory, checked(members, theory.size()));
  std::vector<std::pair<Atom, int>> steps;
  for (Atom atom : closure.atoms()) steps.push_back({atom, closure.reason(atom)});
  return steps;
}

Theory part_on(const Theory& theory, const Atoms& atoms) {
  Atoms places(theory.size(), -1);
  return subtheory(theory, checked(atoms, theory.size()), Flags(theory.size()), places);
}

}  // namespace

void bind_theory(nb::module_& module) {
  nb::class_<Theory>(module, "Theory")
      .def("__init__", construct)
      .def_prop_ro("size", &Theory::size)
      .def_prop_ro("rule_count", &Theory::rule_count)
      .def_prop_ro("length", &Theory::length)
      .def("assumptions", &Theory::assumptions)
      .def("is_assumption", [](const Theory& own,
                               Atom atom) { return own.is_assumption(checked(atom, own.size())); })
      .def("contraries", listed<&Theory::contraries>)
      .def("targets", listed<&Theory::targets>)
      .def("contrariness", &Theory::contrariness, nb::rv_policy::copy)
      .def("rules", listed<&Theory::rules>)
      .def("head",
           [](const Theory& own, int rule) { return own.head(checked(rule, own.rule_count())); })
      .def("body", listed<&Theory::body, &Theory::rule_count>)
      .def("assumptions_among", on_set<assumptions_among>)
      .def("derived", on_set<derived>)
      .def("derivation", derivation)
      .def("unattacked", on_set<unattacked>)
      .def("outside_range", on_set<outside_range>)
      .def("ancestors", on_set<ancestors>)
      .def("defence_of",
           [](const Theory& own, Atom atom, const Atoms& admissible) {
             return defence_of(own, checked(atom, own.size()), checked(admissible, own.size()));
           })
      .def("subtheory", part_on)
      .def("__eq__", &Theory::operator==, nb::is_operator())
      .def("__hash__", &Theory::hash);
}

}  // namespace semistable
