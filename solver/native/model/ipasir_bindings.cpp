#include <exception>

#include "core/bindings.hpp"
#include "model/ipasir.hpp"

namespace semistable {
namespace {

std::size_t add_all(IpasirSolver& solver, nb::iterable clauses) {
  std::size_t count = 0;
  std::vector<int> literals;
  for (nb::handle clause : clauses) {
    literals.clear();
    for (nb::handle literal : clause) literals.push_back(nb::cast<int>(literal));
    solver.add(literals);
    ++count;
  }
  return count;
}

// An exception such as Ctrl-C must not pass through the library, so it waits for the slice's end.
int solve(IpasirSolver& solver, const std::vector<int>& assumptions, std::int64_t conflicts,
          double patience, nb::callable must_stop) {
  std::exception_ptr raised;
  const int outcome = solver.solve(assumptions, conflicts, patience, [&] {
    try {
      return nb::cast<bool>(must_stop());
    } catch (const std::exception&) {
      raised = std::current_exception();
      return true;
    }
  });
  if (raised) std::rethrow_exception(raised);
  return outcome;
}

}  // namespace

void bind_ipasir(nb::module_& module) {
  nb::class_<IpasirLibrary>(module, "IpasirLibrary")
      .def("__init__",
           [](IpasirLibrary* library, const nb::bytes& path) {
             new (library) IpasirLibrary({path.c_str(), path.size()});
           })
      .def_prop_ro("signature", [](const IpasirLibrary& library) {
        const char* const text = library.signature();
        return nb::bytes(text == nullptr ? "" : text);
      });
  nb::class_<IpasirSolver>(module, "IpasirSolver")
      .def(nb::init<const IpasirLibrary&>())
      .def("add_all", add_all)
      .def("solve", solve)
      .def_prop_ro("learned", &IpasirSolver::learned)
      .def_prop_ro("stalled", &IpasirSolver::stalled)
      .def("model", &IpasirSolver::model)
      .def("core", &IpasirSolver::core);
}

}  // namespace semistable
