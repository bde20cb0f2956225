#include "core/bindings.hpp"

#include "search/enumeration/counter.hpp"

namespace semistable {

void bind_enumeration(nb::module_& module) {
  bind_kernel<ModelCounter>(module, "ModelCounter")
      .def("__init__",
           [](ModelCounter* counter, const Arguments& order, int variables, std::size_t bytes) {
             new (counter) ModelCounter(checked(order, order.size()), variables, bytes);
           })
      .def("add", &ModelCounter::add)
      .def_prop_ro("count", &ModelCounter::count);
}

}  // namespace semistable
