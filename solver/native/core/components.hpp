// Connected components, found without recursion.
#pragma once

#include "core/graph.hpp"

namespace semistable {

// The strongly connected components, each after those that attack it.
Lists strong_components(const Graph& graph);

// All arguments in one list.
Lists single_component(const Graph& graph);

// Numbers the arguments of a scope from 0 in `positions`, and sets them back to -1 at its end.
class Numbering {
 public:
  Numbering(Span scope, Arguments& positions) : scope_(scope), positions_(positions) {
    for (int i = 0; i < scope.size(); ++i) positions[scope[i]] = i;
  }
  Numbering(const Numbering&) = delete;
  ~Numbering() {
    for (Argument argument : scope_) positions_[argument] = -1;
  }

 private:
  Span scope_;
  Arguments& positions_;
};

}  // namespace semistable
