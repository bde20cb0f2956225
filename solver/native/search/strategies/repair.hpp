// Makes many small changes to one set, each followed by a short search that mends its range.
//
// An attempt lets an argument join, leave or come into the range. If no conflict-free set nearby
// then covers all that was covered, it is taken back. So it costs what it touches, and not the
// whole graph.
//
// A depth-first search goes first. It branches on the coverers of an argument that the changes have
// uncovered, and every set that would do holds one of those. So if it runs dry, there is none.
// Where it only runs out of steps, local search has a try.
//
// From the empty set, the same search finds a defence: each member's attackers must then be
// covered.
#pragma once

#include <limits>
#include <utility>

#include "search/strategies/local_search.hpp"

namespace semistable {

class Repair : protected LocalSearch {
 public:
  enum class Aim { hold, lack, cover, defend };

  // The set starts as `start`, and never takes one of the `excluded` or gives up one of the `kept`.
  Repair(Adjacency graph, const Arguments& excluded, const Arguments& kept, const Arguments& start,
         Limits limits);

  // The attempts to make, of so many `steps` each. One that a set has met is left out. The first
  // defence that is found ends them.
  void plan(Aim aim, const Arguments& arguments, int steps);
  // From now on, the attackers of each new member must be covered too. An admissible set then stays
  // admissible, since its range only grows.
  void keep_admissible() { admissible_ = true; }
  void advance(Work& budget);
  bool done() const { return planned_.empty(); }
  using LocalSearch::members;
  std::int64_t nodes() const { return steps_; }
  int size() const { return graph_.size(); }
  // Those for which no set so far has met the aim, and that are not refuted as gains or for a
  // defence.
  Arguments open(Aim aim, const Arguments& arguments) const;
  // How many arguments have ceased to be open for the planned aim.
  std::int64_t settled() const { return settled_; }
  // Whether no set meets the aim of the last attempt.
  bool refuted() const { return refuted_; }

 protected:
  enum class Outcome { found, refuted, unknown };
  struct Branch {
    std::vector<std::pair<std::int64_t, Argument>> coverers;  // By what each would lose.
    std::size_t tried, mark;
  };

  bool is_met(Aim aim, Argument argument) const {
    return met_[argument] >> static_cast<int>(aim) & 1;
  }
  // Takes in the arguments that a changing graph has gained, as excluded ones that need no cover.
  void grow();
  void meet(Aim aim, Argument argument);
  Outcome search(int& steps);
  Branch branch();
  bool try_next(Branch& branch, Outcome outcome);
  void assume(Argument coverer, int change);
  Argument scarcest();
  int new_threats(Argument coverer);
  void attempt(Argument argument);
  Outcome defend(Argument argument);
  Outcome search_with(Argument coverer, int& steps);
  void bind(Argument argument, int change);
  void accept();
  void take_back(std::size_t mark);

  Aim aim_ = Aim::hold;
  Arguments planned_;
  Arguments branched_on_;  // By the search, since this was last cleared.
  int most_steps_ = 0;
  Work most_work_ = std::numeric_limits<Work>::max();  // A search gives up beyond this.
  bool refuted_ = false, admissible_ = false;
  std::vector<std::uint8_t> met_;
  std::int64_t settled_ = 0;
};

}  // namespace semistable
