#include "core/bindings.hpp"

#include <nanobind/stl/tuple.h>

#include "model/clause_filter.hpp"
#include "model/guard.hpp"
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

void construct_substitution(Substitution* substitution, const Graph& graph,
                            const Arguments& excluded, int strength,
                            const std::vector<int>& order) {
  new (substitution) Substitution(graph, checked(excluded, graph.size()),
                                  static_cast<Strength>(checked(strength, 5)), checked(order, 3));
}

std::vector<int> literals_of(const Substitution& substitution, int kind) {
  std::vector<int> literals(substitution.variables() / 3);
  int variable = checked(kind, 3) * literals.size();
  for (int& literal : literals) literal = substitution[++variable];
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

nb::list take(Instances& instances, ClauseFilter* filter) {
  nb::list clauses;
  std::vector<int> clause;
  while (clauses.size() < kClausesAtOnce && instances.next(clause)) {
    if (filter && !filter->passes(clause)) continue;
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
      .def("take", take, nb::arg("filter").none());
  nb::class_<Substitution>(module, "Substitution")
      .def("__init__", construct_substitution)
      .def("literals", literals_of)
      .def_prop_ro("truth", &Substitution::truth);
  nb::class_<ClauseFilter>(module, "ClauseFilter")
      .def(nb::init<const Substitution&>(), nb::keep_alive<1, 2>());
  module.def("true_among", true_among);
  nb::class_<Guard>(module, "Guard")
      .def(nb::init<nb::object, nb::object, nb::tuple>())
      .def("call", &Guard::call)
      .def("call_each", &Guard::call_each);
  module.def("call_guarded", call_guarded);
  module.def("require_memory", require_memory);
}

}  // namespace semistable
