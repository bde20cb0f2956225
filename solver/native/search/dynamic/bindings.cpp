#include "core/bindings.hpp"

#include "search/dynamic/changing_repair.hpp"
#include "search/dynamic/stable_statuses.hpp"

namespace semistable {
namespace {

Argument present(const ChangingGraph& graph, Argument argument) {
  if (!graph.has(checked(argument, graph.capacity()))) throw nb::index_error("no such argument");
  return argument;
}

template <auto change>
auto on_attack(ChangingGraph& graph, Argument attacker, Argument target)
    -> decltype((graph.*change)(attacker, target)) {
  return (graph.*change)(present(graph, attacker), present(graph, target));
}

template <auto question>
auto on_set(ChangingGraph& graph, const Arguments& arguments)
    -> decltype((graph.*question)(arguments)) {
  return (graph.*question)(checked(arguments, graph.capacity()));
}

void construct_statuses(StableStatuses* statuses, const Graph& graph, const Arguments& excluded,
                        const Arguments& extension, int blind, int compared, int steps, Work most) {
  new (statuses) StableStatuses(graph, checked(excluded, graph.size()),
                                checked(extension, graph.size()), {blind, compared}, steps, most);
}

void bind_repairs(nb::module_& module) {
  using Base = ChangingRepair;
  nb::class_<Base>(module, "ChangingRepair")
      .def(
          "__init__",
          [](Base* self, ChangingGraph& graph, int blind, int compared, int steps) {
            new (self) Base(graph, {blind, compared}, steps);
          },
          nb::keep_alive<1, 2>())
      .def("follow",
           [](Base& self, const Arguments& all) { self.follow(checked(all, self.capacity())); })
      .def("take_work", &Base::take_work)
      .def("defends", [](Base& self, const Arguments& arguments, Work budget) {
        return self.defends(checked(arguments, self.size()), budget);
      });

  using Self = KeptExtension;
  nb::class_<Self, Base>(module, "KeptExtension")
      .def(
          "__init__",
          [](Self* self, ChangingGraph& graph, int blind, int compared, int steps, int short_steps,
             int small) {
            new (self) Self(graph, {blind, compared}, steps, short_steps, small);
          },
          nb::keep_alive<1, 2>())
      .def("mend", &Self::mend)
      .def("adopt",
           [](Self& self, const Arguments& set) { self.adopt(checked(set, self.capacity())); })
      .def("is_aside",
           [](Self& self, Argument one) { return self.is_aside(checked(one, self.size())); })
      .def("holds", [](Self& self, Argument one) { return self.holds(checked(one, self.size())); })
      .def("flip", [](Self& self, Argument one, Work budget) {
        return self.flip(checked(one, self.size()), budget);
      });
}

}  // namespace

void bind_dynamic(nb::module_& module) {
  bind_repairs(module);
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
      .def("undecided_attackers",
           [](Self& self, Argument argument) {
             Neighbours found;
             self.undecided_neighbours(checked(argument, self.capacity()), found);
             return found.attackers;
           })
      .def_prop_ro("attack_count", &Self::attack_count)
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
