#include "core/bindings.hpp"

#include "proofs/refutation.hpp"

namespace semistable {

void bind_checker(nb::module_& module) {
  nb::class_<Refutation>(module, "Refutation")
      .def(nb::init<const Graph&, int, std::int64_t, bool>(), nb::keep_alive<1, 2>())
      .def("add",
           [](Refutation& refutation, std::vector<Clause> clauses) {
             for (Clause& clause : clauses) refutation.add(std::move(clause));
           })
      .def("feed",
           [](Refutation& self, const nb::bytes& text) {
             self.feed({text.c_str(), text.size()});
           })
      .def("take_transcript",
           [](Refutation& refutation) {
             const std::string text = refutation.take_transcript();
             return nb::bytes(text.data(), text.size());
           })
      .def_prop_ro("refuted", &Refutation::refuted)
      .def_prop_ro("finished", &Refutation::finished)
      .def_prop_ro("lines", &Refutation::lines);
}

}  // namespace semistable
