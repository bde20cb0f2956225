#include "core/bindings.hpp"

#include <nanobind/stl/unique_ptr.h>

#include "proofs/exclusions.hpp"
#include "proofs/refutation.hpp"

namespace semistable {

void bind_checker(nb::module_& module) {
  nb::class_<Cases>(module, "Cases")
      .def("enter", &Cases::enter)
      .def("add_option", &Cases::add_option)
      .def("feed",
           [](Cases& self, const nb::bytes& text) {
             return self.feed({text.c_str(), text.size()});
           })
      .def_prop_ro("root", &Cases::root);
  nb::class_<Exclusions>(module, "Exclusions")
      .def(nb::init<const Graph&>(), nb::keep_alive<1, 2>())
      .def("__contains__",
           [](const Exclusions& self, Argument argument) {
             return self.has(checked(argument, self.graph().size()));
           })
      .def("add",
           [](Exclusions& self, const Arguments& arguments) {
             self.add(checked(arguments, self.graph().size()));
           })
      .def("unattackable", &Exclusions::unattackable)
      .def("remainder",
           [](const Exclusions& self, const Arguments& arguments) {
             return self.remainder(checked(arguments, self.graph().size()));
           })
      .def(
          "cases",
          [](const Exclusions& self, const Arguments& scope) {
            return Cases::create(self.graph(), scope, [&](Argument one) { return !self.has(one); });
          },
          nb::keep_alive<0, 1>());
  nb::class_<Refutation>(module, "Refutation")
      .def(nb::init<const Graph*, int, std::int64_t, bool>(), nb::arg().none(), nb::arg(),
           nb::arg(), nb::arg(), nb::keep_alive<1, 2>())
      .def("add",
           [](Refutation& refutation, std::vector<Clause> clauses) {
             for (Clause& clause : clauses) refutation.add(std::move(clause));
           })
      .def("feed",
           [](Refutation& self, const nb::bytes& text) {
             return self.feed({text.c_str(), text.size()});
           })
      .def("take_transcript", [](Refutation& self) { return bytes_of(self.take_transcript()); })
      .def_prop_ro("refuted", &Refutation::refuted)
      .def_prop_ro("finished", &Refutation::finished)
      .def_prop_ro("lines", &Refutation::lines);
}

}  // namespace semistable
