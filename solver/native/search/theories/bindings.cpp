#include "core/bindings.hpp"

#include "search/theories/alternation.hpp"
#include "search/theories/local_search.hpp"
#include "search/theories/parts.hpp"
#include "search/theories/unfolding.hpp"

namespace semistable {
namespace {

void construct(Alternation* alternation, const Theory& theory, const Atoms& lower,
               const Atoms& upper, bool defends) {
  new (alternation)
      Alternation(theory, checked(lower, theory.size()), checked(upper, theory.size()), defends);
}

}  // namespace

void bind_theory_presolve(nb::module_& module) {
  bind_kernel<Alternation>(module, "Alternation")
      .def("__init__", construct, nb::keep_alive<1, 2>())
      .def("lower", [](const Alternation& own) { return atoms_of(own.lower()); })
      .def("upper", [](const Alternation& own) { return atoms_of(own.upper()); })
      .def("residual", [](const Alternation& own, bool split) {
        return residual(own.theory(), own.lower(), own.upper(), split);
      });
  bind_kernel<TheoryLocalSearch>(module, "TheoryLocalSearch")
      .def(nb::init<const Theory&, bool>(), nb::keep_alive<1, 2>())
      .def("aim_at",
           [](TheoryLocalSearch& own, const Atoms& holding, const Atoms& lacking) {
             own.aim_at(checked(holding, own.size()), checked(lacking, own.size()));
           })
      .def("take", &TheoryLocalSearch::take)
      .def_prop_ro("record", &TheoryLocalSearch::record);
  module.def("split_theory", [](const Theory& theory) {
    return residual(theory, Flags(theory.size()), Flags(theory.size(), true), true);
  });
  module.def("without_rules", without_rules);
  module.def("eliminate_atoms", [](const Theory& theory, const Atoms& kept, int largest_loop) {
    return eliminate_atoms(theory, checked(kept, theory.size()), largest_loop);
  });
}

}  // namespace semistable
