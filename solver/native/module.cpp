// The extension module. Each folder binds its own kernels; semistable/_native.pyi describes them.

#include <nanobind/nanobind.h>

namespace semistable {
void bind_graph(nanobind::module_&);
void bind_theory(nanobind::module_&);
void bind_formats(nanobind::module_&);
void bind_theory_formats(nanobind::module_&);
void bind_model(nanobind::module_&);
void bind_theory_model(nanobind::module_&);
void bind_ipasir(nanobind::module_&);
void bind_presolve(nanobind::module_&);
void bind_theory_presolve(nanobind::module_&);
void bind_strategies(nanobind::module_&);
void bind_relaxation(nanobind::module_&);
void bind_decomposition(nanobind::module_&);
void bind_enumeration(nanobind::module_&);
void bind_dynamic(nanobind::module_&);
void bind_checker(nanobind::module_&);
void bind_process(nanobind::module_&);
}  // namespace semistable

NB_MODULE(_native, module) {
  // Objects that outlive the interpreter are no fault here, and standard error must stay empty.
  nanobind::set_leak_warnings(false);
  semistable::bind_graph(module);
  semistable::bind_theory(module);
  semistable::bind_formats(module);
  semistable::bind_theory_formats(module);
  semistable::bind_model(module);
  semistable::bind_theory_model(module);
  semistable::bind_ipasir(module);
  semistable::bind_presolve(module);
  semistable::bind_theory_presolve(module);
  semistable::bind_strategies(module);
  semistable::bind_relaxation(module);
  semistable::bind_decomposition(module);
  semistable::bind_enumeration(module);
  semistable::bind_dynamic(module);
  semistable::bind_checker(module);
  semistable::bind_process(module);
}
