// What all bindings share: nanobind, and range checks for the arguments that Python passes in.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include "graph/graph.hpp"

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

}  // namespace semistable
