#include "core/bindings.hpp"

#include <nanobind/stl/array.h>

#include <cstring>

#include "cli/printer.hpp"
#include "cli/watchdog.hpp"
#include "core/platform.hpp"

namespace semistable {

namespace {

nb::list render_each(Printer& printer, const Arguments& shared, const std::vector<Arguments>& tails,
                     const std::string& before, std::size_t most) {
  checked(shared, printer.size());
  nb::list pieces;
  std::string piece;
  for (const Arguments& tail : tails) {
    Arguments members = checked(tail, printer.size());
    members.insert(members.end(), shared.begin(), shared.end());
    const std::string& text = printer.render(std::move(members));
    if (!piece.empty() && piece.size() + before.size() + text.size() > most) {
      pieces.append(nb::bytes(piece.data(), piece.size()));
      piece.clear();
    }
    piece.append(before).append(text);
  }
  pieces.append(nb::bytes(piece.data(), piece.size()));
  return pieces;
}

}  // namespace

void bind_process(nb::module_& module) {
  nb::class_<Printer>(module, "Printer")
      .def(nb::init<const Names&, std::string, std::string, std::string>(), nb::keep_alive<1, 2>())
      .def("render",
           [](Printer& printer, Arguments members) {
             checked(members, printer.size());
             const std::string& text = printer.render(std::move(members));
             return nb::bytes(text.data(), text.size());
           })
      .def("render_each", render_each);

  module.def("watch", watch);
  module.def("guess_after", guess_after);
  module.def("guess", guess);
  module.def("end_with_any_guess", end_with_any_guess);
  module.def("reserve_output", platform::reserve_output);
  module.def("emit", [](const nb::bytes& text, bool last) {
    const int error = emit({text.c_str(), text.size()}, last);
    if (error == 0) return;
    // On Windows, Python may have another C library, and so another `errno`, than this module.
    PyErr_SetObject(PyExc_OSError, nb::make_tuple(error, std::strerror(error)).ptr());
    throw nb::python_error();
  });
}

}  // namespace semistable
