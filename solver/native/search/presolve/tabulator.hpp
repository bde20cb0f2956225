// Lists the ways in which a preferred extension can go on in one block of arguments.
//
// The blocks are strong components, or else one block holds everything. Preferred semantics is
// directional: within a block, an extension is a maximal admissible set, once the targets of
// earlier members are out and those of earlier undecided arguments are barred. So the preferred
// extensions are exactly the ways to take, block by block, an option that the earlier choices
// leave.
#pragma once

#include <map>

#include "search/bitset/explorer.hpp"

namespace semistable {

// A set of positions in a block.
using Mask = std::vector<std::uint64_t>;

// How a preferred extension can look within one block.
struct Choice {
  int block;
  Arguments members;
  Mask undecided;
};

class Tabulator {
 public:
  Tabulator(const Graph& graph, const Lists& blocks, Processor processor);
  Tabulator(const Tabulator&) = delete;

  int size() const { return blocks_.size(); }
  int block_of(Argument argument) const { return block_of_.at(argument); }
  // The other blocks that attack this one, in ascending order.
  std::vector<int> parents(int block) const;

  // Begins to list a block's options, given one choice of each of its parents. Goal::stable
  // lists only those that leave nothing in the block undecided.
  void open(int block, const std::vector<int>& given, Goal goal);
  void advance(Work& budget);
  bool done() const { return !explorer_ || explorer_->exhausted(); }
  int depth() const { return explorer_ ? explorer_->depth() : 0; }
  std::int64_t nodes() const { return nodes_; }
  // Those found so far, as numbers of choices. A choice keeps its number wherever it is met.
  const std::vector<int>& options() const { return options_; }

  const std::vector<Choice>& choices() const { return choices_; }
  // Puts arguments that the same choices cover in one class. Returns each argument's class, and
  // each class's choices.
  std::pair<std::vector<int>, std::vector<std::vector<int>>> cover_classes() const;

 private:
  // What it takes to search one block.
  struct Room {
    std::unique_ptr<Explorer> explorer;
    std::map<int, std::vector<Mask>> targets;  // Per parent, and per position in that parent.
  };

  Room& enter(int block);
  void record_option();

  const Graph& graph_;
  const Lists& blocks_;
  const Processor processor_;
  Arguments block_of_, place_, positions_;
  std::vector<Choice> choices_;
  std::vector<std::map<std::pair<Arguments, Mask>, int>> numbers_;  // Per block.
  std::int64_t nodes_ = 0;
  std::map<int, Room> rooms_;  // Of the latest blocks, since a search comes back to them.
  std::size_t room_bytes_ = 0;

  // Of the block in hand.
  int block_ = -1;
  Explorer* explorer_ = nullptr;
  std::vector<int> options_;
  Work opening_work_ = 0;  // Not yet charged.
};

}  // namespace semistable
