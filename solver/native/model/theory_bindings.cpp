#include <nanobind/stl/tuple.h>

#include "core/bindings.hpp"
#include "model/decided.hpp"
#include "model/loop_formulas.hpp"
#include "model/rule_clauses.hpp"

namespace semistable {
namespace {

// Few enough to stay in the cache, and below what would start Python's garbage collector.
constexpr std::size_t kClausesAtOnce = 256;

void add(RuleClauses& clauses, int relation,
         const std::vector<std::tuple<int, int, bool, bool>>& literals, const Atoms& atoms,
         bool others) {
  std::vector<Literal> pattern;
  for (auto [sign, first, of_j, sum] : literals) pattern.push_back({sign, first, of_j, sum});
  const int size = clauses.theory().size();
  Flags among(size, others);
  for (Atom atom : checked(atoms, size)) among[atom] = !others;
  clauses.add(static_cast<Relation>(checked(relation, 3)), pattern, among);
}

std::vector<int> literals_of(const RuleClauses& clauses, int start, int stop) {
  std::vector<int> literals;
  for (int variable = start; variable < stop; ++variable)
    literals.push_back(clauses.literal(checked(variable, clauses.variables())));
  return literals;
}

std::vector<std::vector<int>> take(RuleClauses& clauses) {
  std::vector<std::vector<int>> batch;
  for (std::vector<int> clause; batch.size() < kClausesAtOnce && clauses.next(clause);)
    batch.push_back(clause);
  return batch;
}

}  // namespace

void bind_theory_model(nb::module_& module) {
  nb::class_<RuleClauses>(module, "RuleClauses")
      .def(nb::init<const Theory&, int>(), nb::keep_alive<1, 2>())
      .def("add", add)
      .def("merge", &RuleClauses::merge)
      .def("literals", literals_of)
      .def_prop_ro("truth", &RuleClauses::truth)
      .def("take", take);
  module.def("decided_atoms", [](const Theory& theory) { return atoms_of(decided_atoms(theory)); });
  module.def("shortest_loops", shortest_loops);
  module.def("unfounded_loops", [](const Theory& theory, const Atoms& held) {
    return unfounded_loops(theory, checked(held, theory.size()));
  });
}

}  // namespace semistable
