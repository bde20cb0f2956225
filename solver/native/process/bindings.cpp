#include "graph/bindings.hpp"

#include <cerrno>

#include "process/printer.hpp"
#include "process/watchdog.hpp"

namespace semistable {

void bind_process(nb::module_& module) {
  nb::class_<Printer>(module, "Printer")
      .def(nb::init<const Names&, std::string, std::string, std::string>(), nb::keep_alive<1, 2>())
      .def("render", [](Printer& printer, Arguments members) {
        checked(members, printer.size());
        const std::string& text = printer.render(std::move(members));
        return nb::bytes(text.data(), text.size());
      });

  module.def("watch", watch);
  module.def("emit", [](const nb::bytes& text, bool last) {
    errno = emit({text.c_str(), text.size()}, last);
    if (errno == 0) return;
    PyErr_SetFromErrno(PyExc_OSError);
    throw nb::python_error();
  });
}

}  // namespace semistable
