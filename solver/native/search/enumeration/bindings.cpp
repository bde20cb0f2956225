#include "core/bindings.hpp"

#include "search/enumeration/counter.hpp"

namespace semistable {

void bind_enumeration(nb::module_& module) {
  bind_kernel<ModelCounter>(module, "ModelCounter")
      .def(nb::init<const Arguments&, int, std::vector<ModelCounter::Clause>, std::size_t>())
      .def_prop_ro("count", &ModelCounter::count);
}

}  // namespace semistable
