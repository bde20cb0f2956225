#include "core/bindings.hpp"

#include <nanobind/stl/tuple.h>

#include "model/clause_filter.hpp"
#include "model/instances.hpp"

namespace semistable {
namespace {

// Few enough to stay in the cache, and below what would start Python's garbage collector.
constexpr std::size_t kClausesAtOnce = 256;

void construct(Instances* instances, const Graph& graph, int scope,
               const std::vector<std::tuple<int, int, bool, bool>>& literals) {
  std::vector<Literal> pattern;
  for (auto [sign, first, of_j, sum] : literals) pattern.push_back({sign, first, of_j, sum});
  new (instances) Instances(graph, static_cast<Scope>(checked(scope, 3)), std::move(pattern));
}

void construct_merger(Merger* merger, const Graph& graph, const Arguments& barred, int strength,
                      const std::vector<int>& order) {
  new (merger) Merger(graph, checked(barred, graph.size()),
                      static_cast<Strength>(checked(strength, 4)), checked(order, 3));
}

std::vector<int> literals_of(const Merger& merger, int kind) {
  std::vector<int> literals(merger.variables() / 3);
  int variable = checked(kind, 3) * literals.size();
  for (int& literal : literals) literal = merger[++variable];
  return literals;
}

Arguments true_among(nb::iterable literals, const nb::list& model) {
  Arguments places;
  Argument place = 0;
  for (nb::handle item : literals) {
    const int literal = nb::cast<int>(item);
    if (nb::cast<int>(model[checked(std::abs(literal) - 1, model.size())]) == literal)
      places.push_back(place);
    ++place;
  }
  return places;
}

nb::list take(Instances& instances, Sieve* sieve) {
  nb::list clauses;
  std::vector<int> clause;
  while (clauses.size() < kClausesAtOnce && instances.next(clause)) {
    if (sieve && !sieve->passes(clause)) continue;
    const nb::object literals = nb::steal(PyTuple_New(clause.size()));
    if (!literals) throw nb::python_error();
    for (std::size_t k = 0; k < clause.size(); ++k)
      PyTuple_SET_ITEM(literals.ptr(), k, nb::int_(clause[k]).release().ptr());
    clauses.append(literals);
  }
  return clauses;
}

}  // namespace

void bind_model(nb::module_& module) {
  nb::class_<Instances>(module, "Instances")
      .def("__init__", construct, nb::keep_alive<1, 2>())
      .def("take", take, nb::arg("sieve").none());
  nb::class_<Merger>(module, "Merger")
      .def("__init__", construct_merger)
      .def("literals", literals_of)
      .def_prop_ro("truth", &Merger::truth);
  nb::class_<Sieve>(module, "Sieve").def(nb::init<const Merger&>(), nb::keep_alive<1, 2>());
  module.def("true_among", true_among);
}

}  // namespace semistable
