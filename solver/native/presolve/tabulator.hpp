// Lists the preferred extensions of each block of arguments, for each way that earlier blocks go.
//
// The blocks are strong components, attackers first, or else one block holds everything. Preferred
// semantics is directional: within a block, an extension is a maximal admissible set, once the
// targets of earlier members are out and those of earlier undecided arguments are barred. So the
// preferred extensions are exactly the ways to take one choice per block that fits its context.
#pragma once

#include <map>

#include "bitset/explorer.hpp"

namespace semistable {

// How a preferred extension can look within one block.
struct Choice {
  Arguments members;
  Arguments undecided;  // Outside the range, in ascending order of position.
};

// Given these choices of earlier blocks, the block takes one of the options. Both are numbers of
// choices; an earlier block that has only one is not mentioned.
struct Context {
  std::vector<int> given;
  std::vector<int> options;
};

class Tabulator {
 public:
  // Gives up when the choices or the contexts number more than `most`.
  Tabulator(const Graph& graph, const Lists& blocks, std::size_t most, bool vectors);

  void advance(Work& budget);
  bool done() const { return overflowed_ || block_ == blocks_.size(); }
  bool overflowed() const { return overflowed_; }
  std::int64_t nodes() const { return nodes_; }

  const std::vector<Choice>& choices() const { return choices_; }
  const std::vector<Context>& contexts() const { return contexts_; }
  // The choices of block b are those from first_choices()[b] to first_choices()[b + 1].
  const std::vector<int>& first_choices() const { return first_choices_; }
  // Puts arguments that the same choices cover in one class. Returns each argument's class, and
  // each class's choices.
  std::pair<std::vector<int>, std::vector<std::vector<int>>> cover_classes() const;
  // For a single block: the members of each choice whose range is maximal.
  std::vector<Arguments> semi_stable() const;

 private:
  using Mask = std::vector<std::uint64_t>;  // Over the block's positions.

  // What some choices of earlier blocks do to the block.
  struct Influence {
    std::vector<int> given;
    Mask attacked, barred;
  };

  void open_block(Work& budget);
  std::vector<Influence> influences_of(int earlier, Work& budget) const;
  void open_context(Work& budget);
  void record_choice();
  void close_context();

  const Graph& graph_;
  const Lists& blocks_;
  const std::size_t most_;
  const bool vectors_;
  Arguments block_of_, place_, positions_;
  std::vector<Choice> choices_;
  std::vector<Context> contexts_;
  std::vector<int> first_choices_{0};
  bool overflowed_ = false;
  std::int64_t nodes_ = 0;

  // Of the block in hand.
  int block_ = 0;
  std::unique_ptr<Explorer> explorer_;
  std::vector<Influence> waiting_;
  std::map<std::pair<Mask, Mask>, std::size_t> context_with_;
  std::map<std::pair<Arguments, Arguments>, int> choice_with_;
};

}  // namespace semistable
