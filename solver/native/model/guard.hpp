// Calls PySAT's compiled functions so that a lack of memory raises MemoryError.
//
// PySAT catches no C++ exception, so std::bad_alloc would run into the interpreter and abort it.
// Called through its own pointer, a function has no frame of the interpreter between it and us.
#pragma once

#include <nanobind/nanobind.h>

#include <exception>
#include <new>

#include "core/platform.hpp"

namespace semistable {

namespace nb = nanobind;

// A thread's first exception needs thread-local storage, and the C library ends the process if it
// cannot get that. So each thread asks for it while there is still memory.
inline bool prepare_to_throw() {
  const volatile int under_way = std::uncaught_exceptions();
  return under_way == 0;
}

inline const bool kLoadingThreadIsPrepared = prepare_to_throw();

inline nb::object call_guarded(nb::handle function, nb::tuple arguments) {
  PyObject* const own = function.ptr();
  if (!PyCFunction_Check(own) || PyCFunction_GetFlags(own) != METH_VARARGS)
    return function(*arguments);
  PyObject* const result = PyCFunction_GetFunction(own)(PyCFunction_GetSelf(own), arguments.ptr());
  if (!result) throw nb::python_error();
  return nb::steal(result);
}

// PySAT crashes on a Python object that it fails to get, so the memory is asked for beforehand.
// With 0 bytes, this only makes sure that the thread can report a lack of it.
inline void require_memory(std::size_t bytes) {
  prepare_to_throw();
  if (bytes != 0 && !platform::can_map(bytes)) throw std::bad_alloc();
}

// Owns one of PySAT's objects. A `__del__` could be interrupted, and would print a traceback.
class Guard {
 public:
  Guard(nb::object handle, nb::object release, nb::tuple further)
      : handle_(handle), release_(release), further_(further) {
    prepare_to_throw();
  }
  Guard(const Guard&) = delete;

  // An object that ran out of memory may be half changed. Its destructor could crash, so it leaks.
  ~Guard() {
    if (broken_) return;
    const nb::error_scope pending;
    try {
      call_guarded(release_, with_handle(further_));
    } catch (...) {
    }
  }

  nb::object call(nb::handle function, nb::args arguments) {
    return invoke(function, with_handle(arguments));
  }

  // Returns the number of calls.
  std::size_t call_each(nb::handle function, nb::iterable items) {
    std::size_t count = 0;
    for (nb::handle item : items) {
      invoke(function, nb::make_tuple(handle_, item));
      ++count;
    }
    return count;
  }

 private:
  nb::tuple with_handle(const nb::tuple& rest) const {
    return nb::borrow<nb::tuple>(nb::make_tuple(handle_) + rest);
  }

  nb::object invoke(nb::handle function, nb::tuple arguments) {
    try {
      if (!broken_) return call_guarded(function, arguments);
    } catch (const std::bad_alloc&) {
      broken_ = true;
    }
    throw std::bad_alloc();
  }

  const nb::object handle_, release_;
  const nb::tuple further_;
  bool broken_ = false;
};

}  // namespace semistable
