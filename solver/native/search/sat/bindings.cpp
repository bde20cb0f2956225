#include "core/bindings.hpp"

#include <nanobind/stl/tuple.h>

#include <cstdlib>

#include "search/sat/cliques.hpp"
#include "search/sat/relaxation.hpp"

namespace semistable {
namespace {

const Literals& checked_literals(const Literals& literals, int variables) {
  for (int literal : literals) checked(std::abs(literal), variables);
  return literals;
}

std::vector<Literals> cliques_of(const CliqueCover& cover, const Literals& held, int variables,
                                 std::size_t fewest) {
  if (static_cast<int>(held.size()) < cover.size()) throw nb::index_error("no such argument");
  return cover.literals(checked_literals(held, variables), fewest);
}

// The clauses already say of each pair that at most one holds.
void add_cliques(Relaxation& relaxation, const CliqueCover& cover, const Literals& held) {
  for (const Literals& clique : cliques_of(cover, held, relaxation.variables(), 3))
    relaxation.add_row(clique, 1);
}

// A clause says that not all the opposites of its literals hold.
void add_clauses(Relaxation& relaxation, std::vector<Literals> clauses) {
  for (Literals& clause : clauses) {
    for (int& literal : clause) literal = -literal;
    relaxation.add_row(checked_literals(clause, relaxation.variables()),
                       static_cast<int>(clause.size()) - 1);
  }
}

auto priced_rows(const Relaxation& relaxation, int start, int stop) {
  std::vector<std::tuple<Literals, int, double>> rows;
  for (int row = std::max(start, 0); row < std::min(stop, relaxation.rows()); ++row)
    if (relaxation.dual(row) > 0)
      rows.emplace_back(relaxation.literals(row), relaxation.most(row), relaxation.dual(row));
  return rows;
}

}  // namespace

void bind_relaxation(nb::module_& module) {
  bind_kernel<Relaxation>(module, "Relaxation")
      .def(nb::init<std::vector<double>, int, double>())
      .def("add_cliques", add_cliques)
      .def("add_clauses", add_clauses)
      .def_prop_ro("rows", &Relaxation::rows)
      .def("priced_rows", priced_rows)
      .def("rounded", &Relaxation::rounded)
      .def("fractional", &Relaxation::fractional);
  bind_kernel<CliqueCover>(module, "CliqueCover")
      .def(nb::init<const Graph&>())
      .def("costliest",
           [](const CliqueCover& cover, const Literals& held, const std::vector<double>& weights) {
             return costliest(cliques_of(cover, held, weights.size(), 2), weights);
           });
}

}  // namespace semistable
