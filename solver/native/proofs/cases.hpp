// Checks a tree of cases which shows that no admissible set holds an argument.
//
// A tree stands for lemmas: "not all the members on this path". Bitsets check those far faster than
// clauses would. Only a scope of arguments is looked at, and all else is taken at its best: an
// attack from outside needs no answer, and a possible attacker outside answers any threat.
#pragma once

#include <functional>

#include "core/graph.hpp"
#include "proofs/clauses.hpp"

namespace semistable {

class Cases {
 public:
  static constexpr int kWidest = 8192;
  // Is given each lemma, if anyone wants them.
  using Sink = std::function<void(const Clause&)>;

  // Variable i + 1 of the clauses is S_i. The scope must hold no argument twice.
  static std::unique_ptr<Cases> create(const Graph& graph, const Arguments& scope,
                                       const Clauses& clauses, const Sink& sink);
  virtual ~Cases() = default;

  // Arguments are named by their place in the scope. A tree begins with its argument as a member.
  virtual void begin(int place) = 0;
  // The next case: the argument is a member, and once that is closed, it is none.
  virtual void split(int place) = 0;
  // The case in hand is impossible. False if that does not follow.
  virtual bool close() = 0;
  // The number of cases that are open. The tree is whole at 0.
  virtual std::size_t depth() const = 0;
};

}  // namespace semistable
