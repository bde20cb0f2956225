#include "core/bindings.hpp"

#include <nanobind/stl/function.h>

#include "search/strategies/beliefs.hpp"
#include "search/strategies/cuts.hpp"
#include "search/strategies/lister.hpp"
#include "search/strategies/local_search.hpp"
#include "search/strategies/repair.hpp"
#include "search/strategies/swaps.hpp"

namespace semistable {
namespace {

void construct_lister(Lister* lister, const Graph& graph, std::string_view sets,
                      const Arguments& outside, const Arguments& excluded, const Arguments& members,
                      Processor processor) {
  const Goal goal = sets == "stable"      ? Goal::stable
                    : sets == "stage"     ? Goal::stage
                    : sets == "preferred" ? Goal::preferred
                                          : Goal::admissible;
  new (lister) Lister(graph, goal, checked(outside, graph.size()), checked(excluded, graph.size()),
                      checked(members, graph.size()), processor);
}

void construct_local_search(LocalSearch* search, const Graph& graph, const Arguments& excluded,
                            const Arguments& members, const Arguments& hint, int blind,
                            int compared) {
  const int size = graph.size();
  new (search) LocalSearch(graph, checked(excluded, size), checked(members, size),
                           checked(hint, size), {blind, compared});
}

void construct_repair(Repair* repair, const Graph& graph, const Arguments& excluded,
                      const Arguments& kept, const Arguments& start, int blind, int compared) {
  const int size = graph.size();
  new (repair) Repair(graph, checked(excluded, size), checked(kept, size), checked(start, size),
                      {blind, compared});
}

Repair::Aim aim_of(std::string_view aim) {
  if (aim == "defend") return Repair::Aim::defend;
  return aim == "hold" ? Repair::Aim::hold : aim == "lack" ? Repair::Aim::lack : Repair::Aim::cover;
}

void construct_cuts(SwapCuts* cuts, const Graph& graph, std::vector<int> held,
                    std::vector<int> covered, SwapRules rules, double noise) {
  if (graph.size() > 0) checked(graph.size() - 1, std::min(held.size(), covered.size()));
  new (cuts) SwapCuts(graph, std::move(held), std::move(covered), rules, noise);
}

DefinitionsAndCuts cut_clauses(SwapCuts& cuts, const Arguments& worse, const Arguments& better,
                               const std::function<int()>& fresh) {
  const int size = cuts.graph().size();
  return cuts.clauses(checked(worse, size), checked(better, size), fresh);
}

}  // namespace

void bind_strategies(nb::module_& module) {
  bind_kernel<Lister>(module, "Lister")
      .def("__init__", construct_lister)
      .def_rw("capacity", &Lister::capacity)
      .def_prop_ro("depth", &Lister::depth)
      .def("take", &Lister::take)
      .def("take_tree", [](Lister& self) { return bytes_of(self.take_tree()); })
      .def("explored", &Lister::explored);
  bind_kernel<LocalSearch>(module, "LocalSearch")
      .def("__init__", construct_local_search, nb::keep_alive<1, 2>())
      .def_prop_ro("record", &LocalSearch::record)
      .def("members", &LocalSearch::members)
      .def("take", [](const LocalSearch& search) {
        return search.found() ? std::vector<Arguments>{search.members()} : std::vector<Arguments>();
      });
  module.def("by_belief", [](const Graph& graph, const Arguments& excluded, int rounds, int seed) {
    return by_belief(graph, checked(excluded, graph.size()), rounds, seed);
  });
  bind_kernel<Repair>(module, "Repair")
      .def("__init__", construct_repair, nb::keep_alive<1, 2>())
      .def("plan",
           [](Repair& self, std::string_view aim, const Arguments& arguments, int steps) {
             self.plan(aim_of(aim), checked(arguments, self.size()), steps);
           })
      .def("open",
           [](const Repair& self, std::string_view aim, const Arguments& arguments) {
             return self.open(aim_of(aim), checked(arguments, self.size()));
           })
      .def("keep_admissible", &Repair::keep_admissible)
      .def("members", [](const Repair& self) { return self.members(); })
      .def_prop_ro("refuted", &Repair::refuted)
      .def_prop_ro("settled", &Repair::settled);
  nb::class_<SwapRules>(module, "SwapRules").def(nb::init<bool, int>());
  module.def("swaps", [](const Graph& graph, const Arguments& worse, const Arguments& better,
                         bool bold, SwapRules rules) {
    nb::list found;
    for (const Swap& swap :
         swaps(graph, checked(worse, graph.size()), checked(better, graph.size()), bold, rules))
      found.append(nb::make_tuple(swap.gain, swap.newcomers, swap.defenders, swap.blockers));
    return found;
  });
  nb::class_<SwapCuts>(module, "SwapCuts")
      .def("__init__", construct_cuts, nb::keep_alive<1, 2>())
      .def("clauses", cut_clauses)
      .def("phase_hints", &SwapCuts::phase_hints);
}

}  // namespace semistable
