// The alternating fixpoint of a theory, computed incrementally.
//
// A lower set of assumptions grows, and an upper one shrinks. An assumption leaves the upper set
// once the lower one attacks it, and joins the lower set once the upper one no longer does. From
// nothing and everything, the lower set ends as the grounded extension. From nothing and a
// conflict-free set, the upper one ends as the largest admissible set within that.
//
// Each atom that the upper set derives keeps a source: a rule that derives it without a circle.
// When a source is lost, only atoms of the same loop component look for new ones, so the whole
// takes linear time unless such components are large.
#pragma once

#include "core/derivations.hpp"
#include "core/work.hpp"

namespace semistable {

class Alternation {
 public:
  // Unless it `defends`, no assumption joins the lower set. It refers to the theory.
  Alternation(const Theory& theory, const Atoms& lower, const Atoms& upper, bool defends);

  void advance(Work& budget);
  bool done() const { return attacks_seen_ == lower_.atoms().size() && unsourced_.empty(); }
  std::int64_t nodes() const { return rounds_; }

  const Theory& theory() const { return theory_; }
  // What each of the two sets derives.
  Flags lower() const { return flags_of(lower_.atoms(), theory_.size()); }
  const Flags& upper() const { return upper_; }

 private:
  static constexpr int kNoSource = -1;

  void remove(Atom atom);
  void lose_source(int rule);
  void spread_losses();
  void seek_source(Atom atom);
  void spread_source(int rule);
  bool in_one_loop(Atom atom, int rule) const {
    return components_[atom] == components_[theory_.head(rule)];
  }

  const Theory& theory_;
  const bool defends_;
  const std::vector<int> components_;
  Closure lower_;
  Flags on_loop_;
  Flags upper_, blocked_;     // A rule is blocked once its body has left the upper closure.
  std::vector<int> sources_;  // By atom.
  std::vector<int> waiting_;  // By rule, its body's atoms in the head's loop that lack a source.
  std::vector<int> skipped_;  // By atom, how many of its first rules are known to be blocked.
  std::vector<int> threats_;  // By assumption, its contraries in the upper closure.
  Atoms unsourced_;
  std::vector<int> ready_;
  std::size_t attacks_seen_ = 0;
  std::int64_t steps_ = 0, rounds_ = 0;
};

}  // namespace semistable
