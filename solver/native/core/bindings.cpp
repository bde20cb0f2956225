#include "core/bindings.hpp"

#include "core/subsets.hpp"

namespace semistable {
namespace {

void construct(Graph* graph, int size, const Arguments& attackers, const Arguments& targets) {
  if (size < 0 || attackers.size() != targets.size()) throw nb::value_error("not a graph");
  std::vector<Attack> attacks(attackers.size());
  for (std::size_t i = 0; i < attacks.size(); ++i)
    attacks[i] = {checked(attackers[i], size), checked(targets[i], size)};
  new (graph) Graph(size, std::move(attacks));
}

template <Span (Graph::*neighbours)(Argument) const>
Arguments listed(const Graph& graph, Argument argument) {
  const Span span = (graph.*neighbours)(checked(argument, graph.size()));
  return {span.begin(), span.end()};
}

// GCC 8 cannot pass on a function template whose return type it has yet to deduce.
template <auto question>
auto on_set(const Graph& graph, const Arguments& arguments)
    -> decltype(question(graph, arguments)) {
  return question(graph, checked(arguments, graph.size()));
}

}  // namespace

void bind_graph(nb::module_& module) {
  nb::class_<Graph>(module, "Graph")
      .def("__init__", construct)
      .def_prop_ro("size", &Graph::size)
      .def_prop_ro("attack_count", &Graph::attack_count)
      .def("attackers", listed<&Graph::attackers>)
      .def("targets", listed<&Graph::targets>)
      .def("__eq__", &Graph::operator==, nb::is_operator())
      .def("__hash__", &Graph::hash);
  module.def("subgraph", on_set<subgraph>);
  module.def("attackers_of", on_set<attackers_of>);
  module.def("targets_of", on_set<targets_of>);
  module.def("outside_range", on_set<outside_range>);
  module.def("largest_admissible", on_set<largest_admissible>);
  module.def("ancestors", on_set<ancestors>);
  module.def("symmetric_closure", symmetric_closure);
  module.def("without_idle_attacks", without_idle_attacks);
  module.def("mutual_attacks", mutual_attacks);
}

}  // namespace semistable
