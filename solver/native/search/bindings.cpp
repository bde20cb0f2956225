#include "graph/bindings.hpp"

#include "search/lister.hpp"

namespace semistable {
namespace {

void construct_lister(Lister* lister, const Graph& graph, const Arguments& undecided,
                      const Arguments& barred, std::optional<Argument> member, bool vectors) {
  if (member) checked(*member, graph.size());
  new (lister) Lister(graph, checked(undecided, graph.size()), checked(barred, graph.size()),
                      member.value_or(-1), vectors);
}

}  // namespace

void bind_search(nb::module_& module) {
  bind_kernel<Lister>(module, "Lister")
      .def("__init__", construct_lister, nb::arg(), nb::arg(), nb::arg(), nb::arg().none(),
           nb::arg())
      .def_rw("room", &Lister::room)
      .def("take", &Lister::take)
      .def("explored", &Lister::explored);
}

}  // namespace semistable
