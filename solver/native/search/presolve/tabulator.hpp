// Lists the ways in which a preferred extension can go on in one SCC.
//
// The SCCs are strong components, or else one SCC holds everything. Preferred semantics is
// directional: within an SCC, an extension is a maximal admissible set, once the targets of
// earlier members are out and those of earlier undecided arguments are excluded. So the preferred
// extensions are exactly the ways to take, SCC by SCC, an option that the earlier choices
// leave.
#pragma once

#include <map>

#include "search/bitset/explorer.hpp"

namespace semistable {

// A set of positions in an SCC.
using Mask = std::vector<std::uint64_t>;

// How a preferred extension can look within one SCC.
struct Choice {
  int scc;
  Arguments members;
  Mask undecided;
};

class Tabulator {
 public:
  Tabulator(const Graph& graph, const Lists& sccs, Processor processor, std::size_t cache_bytes);
  Tabulator(const Tabulator&) = delete;

  int size() const { return sccs_.size(); }
  int scc_of(Argument argument) const { return scc_of_.at(argument); }
  // The other SCCs that attack this one, in ascending order.
  std::vector<int> parents(int scc) const;

  // Begins to list an SCC's options, given one choice of each of its parents. Goal::stable
  // lists only those that leave nothing in the SCC undecided.
  void open(int scc, const std::vector<int>& given, Goal goal);
  void advance(Work& budget);
  bool done() const { return !explorer_ || explorer_->exhausted(); }
  int depth() const { return explorer_ ? explorer_->depth() : 0; }
  std::int64_t nodes() const { return nodes_; }
  // Those found so far, as numbers of choices. A choice keeps its number wherever it is met.
  const std::vector<int>& options() const { return options_; }

  // The tree of cases of the listing that was finished last. The first call starts the recording.
  std::string take_tree();

  const std::vector<Choice>& choices() const { return choices_; }
  // Puts arguments that the same choices cover in one class. Returns each argument's class, and
  // each class's choices.
  std::pair<std::vector<int>, std::vector<std::vector<int>>> cover_classes() const;

 private:
  // What it takes to search one SCC.
  struct Scope {
    std::unique_ptr<Explorer> explorer;
    std::map<int, std::vector<Mask>> targets;  // Per parent, and per position in that parent.
  };

  Scope& enter(int scc);
  void record_option();

  const Graph& graph_;
  const Lists& sccs_;
  const Processor processor_;
  const std::size_t cache_bytes_;
  Arguments scc_of_, place_, positions_;
  std::vector<Choice> choices_;
  std::vector<std::map<std::pair<Arguments, Mask>, int>> numbers_;  // Per SCC.
  std::int64_t nodes_ = 0;
  std::map<int, Scope> cache_;  // Of the latest SCCs, since a search comes back to them.
  std::size_t cached_bytes_ = 0;

  // Of the SCC in hand.
  int scc_ = -1;
  Explorer* explorer_ = nullptr;
  std::vector<int> options_;
  Work setup_work_ = 0;  // Not yet charged.
  std::string tree_;
  bool recording_ = false;
};

}  // namespace semistable
