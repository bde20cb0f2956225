// Checks trees of cases: case distinctions on the members of a set, in which every leaf is closed.
//
// A tree either excludes an argument from all admissible sets, or shows that a list of options is
// complete. It stands for one lemma per case, "not all the members on this path", which bitsets
// check far faster than clauses would. A tree looks only at a scope of arguments, and names them by
// their place in it. Every method throws std::invalid_argument with the cause if a check fails.
#pragma once

#include <functional>
#include <string_view>

#include "core/graph.hpp"
#include "proofs/clauses.hpp"

namespace semistable {

class Cases {
 public:
  static constexpr int kWidest = 8192;
  // Returns false for an argument that is already known to be no member.
  using Possible = std::function<bool(Argument)>;
  // Is given each lemma of an exclusion, if anyone wants them. Variable i + 1 is S_i.
  using Sink = std::function<void(const Clause&)>;

  static std::unique_ptr<Cases> create(const Graph& graph, const Arguments& scope,
                                       Possible possible, Sink sink = nullptr);
  virtual ~Cases() = default;

  // Makes the next tree one that lists options. Outside the scope, the `members` and `undecided`
  // arguments are exactly these, and the other attackers of the scope are attacked. The tree must
  // show that each preferred extension with that context takes one of the options. If it is
  // `stable`, it speaks only of extensions that cover the scope and hold none of the `lacking`.
  virtual void enter(const Arguments& members, const Arguments& undecided, bool stable,
                     const Arguments& lacking) = 0;
  // Adds an option, which must be admissible in the context. Returns what it leaves undecided.
  virtual Arguments add_option(const Arguments& members) = 0;

  // Takes the next number of a tree, and returns whether the tree is now whole. Without `enter`,
  // the first number names the argument to exclude, and all outside the scope is taken at its best:
  // its attacks need no answer, and a possible attacker there answers any threat.
  virtual bool take(int number) = 0;
  // The same for numbers between spaces, of which only the last may complete the tree.
  bool feed(std::string_view text);
  // The argument that the latest exclusion began with.
  virtual Argument root() const = 0;
};

}  // namespace semistable
