// What all bindings share: nanobind, and range checks for the arguments that Python passes in.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include "core/graph.hpp"
#include "core/work.hpp"

namespace semistable {

namespace nb = nanobind;

inline Argument checked(Argument argument, int size) {
  if (argument < 0 || argument >= size) throw nb::index_error("no such argument");
  return argument;
}

inline const Arguments& checked(const Arguments& arguments, int size) {
  for (Argument argument : arguments) checked(argument, size);
  return arguments;
}

inline nb::bytes bytes_of(const std::string& text) { return nb::bytes(text.data(), text.size()); }

// A kernel works in slices: `advance` takes a budget, and returns the work that it did.
template <class Kernel>
nb::class_<Kernel> bind_kernel(nb::module_& module, const char* name) {
  return nb::class_<Kernel>(module, name)
      .def("advance",
           [](Kernel& kernel, Work budget) {
             Work left = budget;
             kernel.advance(left);
             return budget - left;
           })
      .def_prop_ro("done", &Kernel::done)
      .def_prop_ro("nodes", &Kernel::nodes);
}

}  // namespace semistable
