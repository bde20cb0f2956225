// Depth-first search for admissible sets among a few thousand arguments at most, on bitsets.
//
// A node holds the members so far, the candidates that may still join, and the threats: arguments
// that must come into the range and are not there yet, such as the members' attackers. It branches
// on a candidate, which first joins and then is dropped, so no set is missed or met twice.
//
// The search can pause anywhere. Arguments are named by their position in the scope.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "core/graph.hpp"
#include "core/work.hpp"

namespace semistable {

enum class Goal {
  credulous,   // Decide of each wanted candidate if an admissible set holds it.
  admissible,  // Report admissible sets, as soon as no threat is left.
  preferred,   // Report each maximal admissible set.
  stable,      // Report each admissible set whose range holds all that is uncovered.
  stage,       // Report conflict-free sets with ever larger ranges, which hold all that is wanted.
};

// What the arguments outside the scope mean for one inside it.
struct Role {
  bool candidate = true;  // It may be a member.
  bool uncovered = true;  // Nothing outside attacks it.
  bool wanted = true;     // Goal::credulous is to decide it, and Goal::stage to cover it.
};

// What a search may use.
struct Processor {
  bool vectors;  // Otherwise only the instructions that every processor has.
  int threads;
  Work lead;    // What one thread spends on a subtree before the others join it.
  int longest;  // The most slices that threads work on at a stretch.
};

class Explorer {
 public:
  static constexpr int kWidest = 8192;

  // `positions` maps the graph's arguments to the scope, and the others to -1. A self-attacker is
  // never a candidate.
  static std::unique_ptr<Explorer> create(const Graph& graph, Span scope,
                                          const Arguments& positions, Processor processor);
  virtual ~Explorer() = default;

  // Begins a search. The `members` are in every set.
  virtual void start(Goal goal, const std::vector<Role>& roles, const Arguments& members = {}) = 0;
  // Searches on, at the budget's expense. True if it stopped at a set to report.
  virtual bool advance(Work& budget) = 0;
  virtual bool exhausted() const = 0;

  // Of the set reported last. For Goal::credulous, the members of the last successful probe.
  virtual Arguments members() const = 0;
  virtual Arguments uncovered() const = 0;
  // For Goal::credulous: false once no admissible set can hold it.
  virtual bool possible(int position) const = 0;
  // For Goal::stable: sets of arguments. The sets reported so far are those that hold one of them.
  virtual std::vector<Arguments> explored() const = 0;
  // On one thread, this is given trees of cases as lines of a proof: for Goal::credulous the tree
  // of each probe that fails, and for a listing the tree of the whole search once it is exhausted.
  // A tree has, in order, 1 more than each candidate branched on, and 0 for each finished branch.
  std::function<void(std::string)> on_tree;
  // The number of open branches.
  virtual int depth() const = 0;
  virtual std::int64_t nodes() const = 0;
};

}  // namespace semistable
