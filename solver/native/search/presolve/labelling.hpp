// What is known of each argument in every preferred extension, and so in every semi-stable one.
//
// Three rules draw the consequences, in linear time over all calls:
// - An argument whose attackers are all out is in: a preferred extension holds what it defends.
// - The targets of an argument that is in are out.
// - An argument with no possible attacker is never attacked, so its targets cannot be defended.
//   They are barred.
#pragma once

#include "core/graph.hpp"

namespace semistable {

enum class Label : std::uint8_t {
  possible,  // Nothing is known.
  barred,    // In no admissible set. It may still be attacked.
  in,
  out,
};

class Labelling {
 public:
  // Self-attackers are barred from the start.
  explicit Labelling(const Graph& graph);

  const Graph& graph() const { return graph_; }
  Label operator[](Argument argument) const { return labels_[argument]; }
  // Barred, and never attacked: outside every range. Only said once its targets are barred too.
  bool undecided(Argument argument) const {
    return labels_[argument] == Label::barred && attackers_[argument].possible == 0 &&
           unattackable_.empty();
  }
  Arguments having(Label label) const;
  // How many arguments were ever barred.
  int bar_count() const { return bar_count_; }
  int member_count() const { return member_count_; }

  void bar(Argument argument);
  void propagate();
  // Fixes the largest admissible set that no possible argument attacks; false if that is empty.
  // No admissible set attacks it, nor, having to strike back, is attacked by it. So it can be
  // added to any admissible set, and every preferred extension holds it.
  bool fix_ideal();

  // Goes on with the extensions that hold this argument. Its attackers are barred until attacked.
  void assume(Argument member);

  // For stable extensions only, where every barred argument must be attacked.
  void reject(Argument argument);
  // Also accepts an argument that nothing can attack, and the last possible attacker of a barred
  // one. False if a barred argument has none left.
  bool propagate_stable();

 private:
  struct Attackers {
    int standing;  // Not out.
    int possible;  // Neither out nor barred.
  };

  void accept(Argument argument);

  const Graph& graph_;
  std::vector<Label> labels_;
  std::vector<Attackers> attackers_;
  Arguments unopposed_;     // Waiting for the first rule.
  Arguments unattackable_;  // Waiting for the third.
  int bar_count_ = 0;
  int member_count_ = 0;
};

}  // namespace semistable
