#include "core/bindings.hpp"

#include <nanobind/stl/function.h>

#include "search/enumeration/cases.hpp"
#include "search/strategies/cuts.hpp"
#include "search/strategies/lister.hpp"
#include "search/strategies/local_search.hpp"
#include "search/strategies/swaps.hpp"

namespace semistable {
namespace {

void construct_lister(Lister* lister, const Graph& graph, std::string_view sets,
                      const Arguments& outside, const Arguments& barred,
                      std::optional<Argument> member, Processor processor) {
  if (member) checked(*member, graph.size());
  const Goal goal = sets == "stable"      ? Goal::stable
                    : sets == "preferred" ? Goal::preferred
                                          : Goal::admissible;
  new (lister) Lister(graph, goal, checked(outside, graph.size()), checked(barred, graph.size()),
                      member.value_or(-1), processor);
}

void construct_walker(Walker* walker, const Graph& graph, const Arguments& barred,
                      std::optional<Argument> member) {
  if (member) checked(*member, graph.size());
  new (walker) Walker(graph, checked(barred, graph.size()), member.value_or(-1));
}

void construct_cuts(SwapCuts* cuts, const Graph& graph, std::vector<int> held,
                    std::vector<int> covered) {
  if (graph.size() > 0) checked(graph.size() - 1, std::min(held.size(), covered.size()));
  new (cuts) SwapCuts(graph, std::move(held), std::move(covered));
}

DefinitionsAndCuts cut_clauses(SwapCuts& cuts, const Arguments& worse, const Arguments& better,
                               const std::function<int()>& fresh) {
  const int size = cuts.graph().size();
  return cuts.clauses(checked(worse, size), checked(better, size), fresh);
}

using Counted = std::vector<std::pair<Graph, std::size_t>>;

std::optional<Counted> counted_parts(const Graph& graph, int which) {
  checked(0, graph.size());
  auto shapes = parts_in_case(graph, static_cast<Case>(checked(which, 3)));
  if (!shapes) return std::nullopt;
  Counted counted;
  for (auto& [shape, copies] : *shapes) {
    const std::size_t count = copies.size() / shape.size();
    counted.emplace_back(std::move(shape), count);
  }
  return counted;
}

}  // namespace

void bind_search(nb::module_& module) {
  bind_kernel<Lister>(module, "Lister")
      .def("__init__", construct_lister, nb::arg(), nb::arg(), nb::arg(), nb::arg(),
           nb::arg().none(), nb::arg())
      .def_rw("room", &Lister::room)
      .def_prop_ro("depth", &Lister::depth)
      .def("take", &Lister::take)
      .def("explored", &Lister::explored);
  bind_kernel<Walker>(module, "Walker")
      .def("__init__", construct_walker, nb::arg(), nb::arg(), nb::arg().none(),
           nb::keep_alive<1, 2>())
      .def_prop_ro("record", &Walker::record)
      .def("take", [](const Walker& walker) {
        return walker.found() ? std::vector<Arguments>{walker.members()} : std::vector<Arguments>();
      });
  module.def(
      "cut_to_range", [](const Graph& graph, const Arguments& undecided, const Arguments& barred) {
        return cut_to_range(graph, checked(undecided, graph.size()), checked(barred, graph.size()));
      });
  module.def(
      "swaps", [](const Graph& graph, const Arguments& worse, const Arguments& better, bool bold) {
        nb::list found;
        for (const Swap& swap :
             swaps(graph, checked(worse, graph.size()), checked(better, graph.size()), bold))
          found.append(nb::make_tuple(swap.gain, swap.newcomers, swap.keepers, swap.blockers));
        return found;
      });
  nb::class_<SwapCuts>(module, "SwapCuts")
      .def("__init__", construct_cuts, nb::keep_alive<1, 2>())
      .def("clauses", cut_clauses)
      .def("leanings", &SwapCuts::leanings);
  module.def("parts_in_case", counted_parts);
}

}  // namespace semistable
