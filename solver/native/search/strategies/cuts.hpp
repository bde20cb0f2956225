// Writes swaps as clauses: a semi-stable extension covers a swap's gain or breaks a condition.
#pragma once

#include <functional>
#include <map>

#include "search/strategies/phase_hints.hpp"
#include "search/strategies/swaps.hpp"

namespace semistable {

using Clause = std::vector<int>;
using DefinitionsAndCuts = std::pair<std::vector<Clause>, std::vector<Clause>>;

class SwapCuts {
 public:
  // The literals of S_i and of U_i.
  SwapCuts(const Graph& graph, std::vector<int> held, std::vector<int> covered, SwapRules rules,
           double noise)
      : graph_(graph),
        held_(std::move(held)),
        covered_(std::move(covered)),
        rules_(rules),
        phase_hints_(noise) {}

  const Graph& graph() const { return graph_; }
  // `fresh` gives variables. Each stands for "none of these defenders", in later cuts too.
  DefinitionsAndCuts clauses(const Arguments& worse, const Arguments& better,
                             const std::function<int()>& fresh);
  // Literals that break many conditions of the bold swaps so far. They vary from call to call.
  std::vector<int> phase_hints() { return phase_hints_.climb(); }

 private:
  void vote_against(const Swap& swap);

  const Graph& graph_;
  const std::vector<int> held_, covered_;
  const SwapRules rules_;
  std::map<Arguments, int> none_of_;
  PhaseHints phase_hints_;
};

}  // namespace semistable
