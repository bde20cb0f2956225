#include "core/bindings.hpp"

#include "search/dynamic/changing_graph.hpp"
#include "search/dynamic/stable_statuses.hpp"

namespace semistable {
namespace {

Argument present(const ChangingGraph& graph, Argument argument) {
  if (!graph.has(checked(argument, graph.capacity()))) throw nb::index_error("no such argument");
  return argument;
}

template <auto change>
auto on_attack(ChangingGraph& graph, Argument attacker, Argument target) {
  return (graph.*change)(present(graph, attacker), present(graph, target));
}

template <auto question>
auto on_set(ChangingGraph& graph, const Arguments& arguments) {
  return (graph.*question)(checked(arguments, graph.capacity()));
}

void construct_statuses(StableStatuses* statuses, const Graph& graph, const Arguments& excluded,
                        const Arguments& extension, int blind, int compared, int steps) {
  new (statuses) StableStatuses(graph, checked(excluded, graph.size()),
                                checked(extension, graph.size()), {blind, compared}, steps);
}

}  // namespace

void bind_dynamic(nb::module_& module) {
  bind_kernel<StableStatuses>(module, "StableStatuses")
      .def("__init__", construct_statuses, nb::keep_alive<1, 2>())
      .def("remove",
           [](StableStatuses& self, const Arguments& arguments) {
             self.remove(checked(arguments, self.size()));
           })
      .def("has", [](const StableStatuses& self,
                     Argument one) { return self.has(checked(one, self.size())); })
      .def("take", &StableStatuses::take)
      .def_prop_ro("failed", &StableStatuses::failed);

  using Self = ChangingGraph;
  nb::class_<Self>(module, "ChangingGraph")
      .def(nb::init<const Graph&, bool>())
      .def("add_argument", &Self::add_argument)
      .def("remove_argument",
           [](Self& self, Argument argument) { self.remove_argument(present(self, argument)); })
      .def("add_attack", on_attack<&Self::add_attack>)
      .def("remove_attack", on_attack<&Self::remove_attack>)
      .def("label",
           [](Self& self, Argument argument) {
             return static_cast<int>(self.label(checked(argument, self.capacity())));
           })
      .def("attackers", [](Self& self, Argument one) { return self.attackers(present(self, one)); })
      .def_prop_ro("changes", &Self::changes)
      .def_prop_ro("rewirings", &Self::rewirings)
      .def("take_touched", &Self::take_touched)
      .def("region",
           [](Self& self, const Arguments& arguments, bool directed, std::size_t most) {
             return self.region(checked(arguments, self.capacity()), directed, most);
           })
      .def("subgraph", on_set<&Self::subgraph>)
      .def("is_admissible", on_set<&Self::is_admissible>);
}

}  // namespace semistable
