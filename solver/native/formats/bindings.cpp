#include "graph/bindings.hpp"

#include "formats/names.hpp"

namespace semistable {

void bind_formats(nb::module_& module) {
  nb::class_<Names>(module, "Names").def("__len__", &Names::size);
}

}  // namespace semistable
