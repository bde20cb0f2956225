#include "core/bindings.hpp"

#include "search/decomposition/evaluation.hpp"
#include "search/decomposition/maximal.hpp"

namespace semistable {
namespace {

template <class Compiler>
nb::class_<Compiler> bind_compiler(nb::module_& module, const char* name) {
  return bind_kernel<Compiler>(module, name)
      .def_prop_ro("gave_up", &Compiler::gave_up)
      .def_prop_ro("circuit", &Compiler::circuit);
}

void construct_labellings(LabellingCompiler* compiler, const Elimination& elimination, int kind,
                          std::size_t edges, Work table_work) {
  new (compiler) LabellingCompiler(elimination, LabellingCompiler::Kind(kind), {edges, table_work});
}

void construct_maximal(MaximalCompiler* compiler, const LabellingCompiler& all, bool range,
                       std::size_t edges, Work table_work) {
  if (!all.done() || all.gave_up()) throw nb::value_error("the labellings are not compiled");
  new (compiler) MaximalCompiler(all, range, {edges, table_work});
}

void construct_evaluation(Evaluation* evaluation, const Circuit& circuit, const Arguments& holding,
                          const Arguments& lacking,
                          std::optional<std::vector<Evaluation::Number>> weights) {
  new (evaluation) Evaluation(circuit, checked(holding, circuit.size),
                              checked(lacking, circuit.size), std::move(weights));
}

}  // namespace

void bind_decomposition(nb::module_& module) {
  bind_kernel<Elimination>(module, "Elimination")
      .def(nb::init<const Graph&, int, bool>(), nb::keep_alive<1, 2>())
      .def("order", &Elimination::order)
      .def("rest", &Elimination::rest)
      .def_prop_ro("size_of_tables", &Elimination::size_of_tables);
  nb::class_<Circuit>(module, "Circuit").def_prop_ro("is_empty", &Circuit::is_empty);
  bind_compiler<LabellingCompiler>(module, "LabellingCompiler")
      .def("__init__", construct_labellings, nb::keep_alive<1, 2>());
  bind_compiler<MaximalCompiler>(module, "MaximalCompiler")
      .def("__init__", construct_maximal, nb::keep_alive<1, 2>());
  bind_kernel<Evaluation>(module, "Evaluation")
      .def("__init__", construct_evaluation, nb::arg(), nb::arg(), nb::arg(), nb::arg().none(),
           nb::keep_alive<1, 2>())
      .def("count", &Evaluation::count)
      .def("members", &Evaluation::members)
      .def("acceptance", &Evaluation::acceptance);
}

}  // namespace semistable
