// An attack graph that changes, with its grounded labelling. A change costs what it touches.
//
// Each argument keeps its number, which a later one may take over. Labels are mended at the next
// question: those that rested on a change are withdrawn, and propagation starts from there.
#pragma once

#include <optional>
#include <utility>

#include "core/adjacency.hpp"

namespace semistable {

class ChangingGraph {
 public:
  enum class Label : std::uint8_t { undecided, in, out, absent };
  // The attacks among some arguments, and those in ascending order.
  using Region = std::pair<Graph, Arguments>;

  // Unless it `propagates`, every argument stays undecided.
  ChangingGraph(const Graph& graph, bool propagates);

  int capacity() const { return static_cast<int>(nodes_.size()); }
  bool has(Argument argument) const { return nodes_[argument].label != Label::absent; }
  std::int64_t attack_count() const { return attack_count_; }
  Argument add_argument();
  void remove_argument(Argument argument);
  void add_attack(Argument attacker, Argument target);
  // False if there is no such attack.
  bool remove_attack(Argument attacker, Argument target);

  // Grows with every call that changes something.
  std::int64_t changes() const { return changes_; }

  // How many of those were attacks among undecided arguments, as of the last `take_touched`.
  std::int64_t rewirings() const { return rewirings_; }

  Label label(Argument argument) {
    if (!doubtful_.empty()) mend();
    return nodes_[argument].label;
  }
  bool is_undecided(Argument argument) { return label(argument) == Label::undecided; }
  // Since the last call: the arguments that came, went or have a new label, and the undecided ones
  // whose attacks from or on undecided ones are not as they were.
  Arguments take_touched();
  // The undecided arguments that attacks among such connect with these. If it is `directed`, only
  // their ancestors. Nothing if there are more than `most`.
  std::optional<Region> region(const Arguments& arguments, bool directed, std::size_t most);
  // Each argument is numbered by its place among them.
  Graph subgraph(const Arguments& arguments);
  // Whether the undecided ones among these and the grounded extension are admissible together, and
  // none of these is out.
  bool is_admissible(const Arguments& members);
  // None if it is not undecided itself.
  void undecided_neighbours(Argument argument, Neighbours& found);

 private:
  struct Node {
    Arguments attackers, targets;
    Label label = Label::absent;
    Label reported = Label::absent;                           // As of the last `take_touched`.
    int standing = 0;                                         // Attackers that are not out.
    Argument reason = -1;                                     // The attacker that has put it out.
    bool doubtful = false, touched = false, rewired = false;  // It is in those lists.
    int place = -1;                                           // Within one call.
  };

  bool attacks(Argument attacker, Argument target) const;
  void rewire(Argument attacker, Argument target);
  void touch(Argument argument);
  void doubt(Argument argument);
  void relabel(Argument argument, Label label);
  void withdraw(Argument argument);
  void mend();

  const bool propagates_;
  std::int64_t attack_count_, changes_ = 0, rewirings_ = 0;
  std::vector<Node> nodes_;
  Arguments free_, doubtful_, touched_;
};

}  // namespace semistable
