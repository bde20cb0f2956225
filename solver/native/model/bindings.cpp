#include "graph/bindings.hpp"

#include <nanobind/stl/tuple.h>

#include "model/instances.hpp"

namespace semistable {
namespace {

// Few enough to stay in the cache, and below what would start Python's garbage collector.
constexpr int kClausesAtOnce = 256;

void construct(Instances* instances, const Graph& graph, int scope,
               const std::vector<std::tuple<int, int, bool, bool>>& literals) {
  std::vector<Literal> pattern;
  for (auto [sign, first, of_j, sum] : literals) pattern.push_back({sign, first, of_j, sum});
  new (instances) Instances(graph, static_cast<Scope>(checked(scope, 3)), std::move(pattern));
}

nb::list take(Instances& instances) {
  nb::list clauses;
  std::vector<int> clause;
  for (int count = 0; count < kClausesAtOnce && instances.next(clause); ++count) {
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
      .def("take", take);
}

}  // namespace semistable
