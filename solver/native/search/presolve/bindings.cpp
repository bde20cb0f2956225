#include "core/bindings.hpp"

#include <nanobind/stl/tuple.h>

#include <algorithm>

#include "core/components.hpp"
#include "search/presolve/prober.hpp"
#include "search/presolve/split.hpp"
#include "search/presolve/tabulator.hpp"

namespace semistable {
namespace {

void bind_labelling(nb::module_& module) {
  nb::class_<Labelling>(module, "Labelling")
      .def(nb::init<const Graph&>(), nb::keep_alive<1, 2>())
      .def("exclude",
           [](Labelling& labelling, const Arguments& arguments) {
             for (Argument argument : checked(arguments, labelling.graph().size()))
               labelling.exclude(argument);
           })
      .def("assume",
           [](Labelling& labelling, const Arguments& members) {
             for (Argument member : checked(members, labelling.graph().size()))
               labelling.assume(member);
           })
      .def("propagate_stable", &Labelling::propagate_stable)
      .def("propagate", &Labelling::propagate)
      .def("fix_ideal", &Labelling::fix_ideal)
      .def("possible",
           [](const Labelling& labelling, Arguments arguments) {
             const auto excluded = [&](Argument one) { return labelling.is_ruled_out(one); };
             checked(arguments, labelling.graph().size());
             arguments.erase(std::remove_if(arguments.begin(), arguments.end(), excluded),
                             arguments.end());
             return arguments;
           })
      .def("members", [](const Labelling& labelling) { return labelling.having(Label::in); })
      .def("excluded", [](const Labelling& labelling) { return labelling.ruled_out(); })
      .def_prop_ro("exclusion_count", &Labelling::exclusion_count)
      .def_prop_ro("member_count", &Labelling::member_count)
      .def("is_irreducible", is_irreducible)
      .def("split", [](const Labelling& labelling, bool apart) {
        std::vector<std::pair<Graph, Arguments>> shapes;
        for (Shape& shape : split(labelling, apart))
          shapes.emplace_back(std::move(shape.graph), std::move(shape.copies));
        return shapes;
      });
}

void construct_prober(Prober* prober, Labelling& labelling, const Lists& components,
                      std::tuple<int, int, Work> limits, std::optional<Argument> query,
                      Processor processor) {
  const auto [widest, window, window_work] = limits;
  if (query) checked(*query, labelling.graph().size());
  new (prober)
      Prober(labelling, components, {widest, window, window_work}, query.value_or(-1), processor);
}

// The masks of the choices from `first` on, as little-endian bytes.
nb::list undecided_from(const Tabulator& tabulator, std::size_t first) {
  nb::list masks;
  for (std::size_t number = first; number < tabulator.choices().size(); ++number) {
    const Mask& mask = tabulator.choices()[number].undecided;
    masks.append(nb::bytes(mask.data(), mask.size() * sizeof mask[0]));
  }
  return masks;
}

void bind_tabulator(nb::module_& module) {
  bind_kernel<Tabulator>(module, "Tabulator")
      .def_prop_ro("depth", &Tabulator::depth)
      .def(nb::init<const Graph&, const Lists&, Processor, std::size_t>(), nb::keep_alive<1, 2>(),
           nb::keep_alive<1, 3>())
      .def("scc_of", &Tabulator::scc_of)
      .def("parents", [](const Tabulator& tabulator,
                         int scc) { return tabulator.parents(checked(scc, tabulator.size())); })
      .def("open",
           [](Tabulator& tabulator, int scc, const std::vector<int>& given, bool stable) {
             tabulator.open(checked(scc, tabulator.size()), given,
                            stable ? Goal::stable : Goal::preferred);
           })
      .def_prop_ro("choice_count", [](const Tabulator& self) { return self.choices().size(); })
      .def("options", &Tabulator::options)
      .def("take_tree", [](Tabulator& self) { return bytes_of(self.take_tree()); })
      .def("members", [](const Tabulator& tabulator,
                         int choice) { return tabulator.choices().at(choice).members; })
      .def("undecided_from", undecided_from)
      .def("cover_classes", &Tabulator::cover_classes);
}

}  // namespace

void bind_presolve(nb::module_& module) {
  nb::class_<Processor>(module, "Processor")
      .def("__init__", [](Processor* self, bool vectors, int threads, Work lead, int longest) {
        new (self) Processor{vectors, std::max(threads, 1), lead, longest};
      });
  nb::class_<Lists>(module, "Components")
      .def("__len__", &Lists::size)
      .def("__getitem__",
           [](const Lists& lists, int number) {
             const Span own = lists[checked(number, lists.size())];
             return Arguments(own.begin(), own.end());
           })
      .def("largest", [](const Lists& lists) {
        int largest = 0;
        for (int i = 0; i < lists.size(); ++i) largest = std::max(largest, lists[i].size());
        return largest;
      });
  module.def("strong_components", strong_components);
  module.def("single_component", single_component);

  bind_labelling(module);
  bind_kernel<Prober>(module, "Prober")
      .def_prop_ro("depth", &Prober::depth)
      .def_prop_ro("latest", &Prober::latest)
      .def("take_trees", [](Prober& self) { return bytes_of(self.take_trees()); })
      .def("__init__", construct_prober, nb::arg(), nb::arg(), nb::arg(), nb::arg().none(),
           nb::arg(), nb::keep_alive<1, 2>(), nb::keep_alive<1, 3>());
  bind_tabulator(module);
}

}  // namespace semistable
