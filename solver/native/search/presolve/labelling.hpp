// What is known of each argument in every preferred extension, and so in every semi-stable one.
//
// Three rules draw the consequences, in linear time over all calls:
// - An argument whose attackers are all out is in: a preferred extension holds what it defends.
// - The targets of an argument that is in are out.
// - An argument with no possible attacker is never attacked, so its targets cannot be defended.
//   They are excluded.
#pragma once

#include "core/graph.hpp"

namespace semistable {

enum class Label : std::uint8_t {
  possible,  // Nothing is known.
  excluded,  // In no admissible set. It may still be attacked.
  in,
  out,
};

class Labelling {
 public:
  // Self-attackers are excluded from the start.
  explicit Labelling(const Graph& graph);

  const Graph& graph() const { return graph_; }
  Label operator[](Argument argument) const { return labels_[argument]; }
  // Excluded, and never attacked: outside every range. Only said once its targets are excluded too.
  bool undecided(Argument argument) const {
    return labels_[argument] == Label::excluded && attackers_[argument].possible == 0 &&
           unattackable_.empty();
  }
  bool is_ruled_out(Argument argument) const {
    return labels_[argument] == Label::excluded || labels_[argument] == Label::out;
  }
  Arguments ruled_out() const;
  Arguments having(Label label) const;
  // How many arguments were ever excluded.
  int exclusion_count() const { return exclusion_count_; }
  int member_count() const { return member_count_; }

  void exclude(Argument argument);
  void propagate();
  // Fixes the largest admissible set that no possible argument attacks; false if that is empty.
  // No admissible set attacks it, nor, having to strike back, is attacked by it. So it can be
  // added to any admissible set, and every preferred extension holds it.
  bool fix_ideal();

  // Goes on with the extensions that hold this argument. Its attackers are excluded until attacked.
  void assume(Argument member);

  // For stable extensions only, where every excluded argument must be attacked.
  // Also accepts an argument that nothing can attack, and the last possible attacker of an excluded
  // one. False if an excluded argument has none left.
  bool propagate_stable();

 private:
  struct Attackers {
    int standing;  // Not out.
    int possible;  // Neither out nor excluded.
  };

  void accept(Argument argument);
  void reject(Argument argument);

  const Graph& graph_;
  std::vector<Label> labels_;
  std::vector<Attackers> attackers_;
  Arguments unopposed_;     // Waiting for the first rule.
  Arguments scarce_;        // Have one possible attacker or none, for `propagate_stable`.
  Arguments unattackable_;  // Waiting for the third.
  int exclusion_count_ = 0;
  int member_count_ = 0;
  bool stable_ = false;
};

}  // namespace semistable
