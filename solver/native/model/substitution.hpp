// Gives one variable to all S_i, S⁺_i and U_i that are equal or opposite in every extension.
//
// The constraints are still stated for every argument, so merging only adds these equalities to
// them:
// - An excluded argument is no member. It is in the range exactly if it is attacked.
// - An argument with one possible attacker is attacked exactly if that is a member.
// - Arguments with the same attackers are attacked together.
// - In a complete extension they are also members together, and an argument with one attacker is
//   a member exactly if that is attacked.
// - An argument is in the range of a preferred extension if each attacker is, or is attacked by
//   it. Unless it attacks itself, it could otherwise join. It is then attacked or a member.
#pragma once

#include "core/graph.hpp"

namespace semistable {

// What all extensions are known to be. Each implies those before it.
enum class Strength { conflict_free, admissible, complete, preferred, stable };

class Substitution {
 public:
  // The kinds, 0 to 2 for S, S⁺ and U, get their new numbers in this `order`. Others get none.
  Substitution(const Graph& graph, const Arguments& excluded, Strength strength,
               const std::vector<int>& order);

  // For a literal of the variable `kind * size + i + 1`, the one that stands for it.
  int operator[](int literal) const {
    return literal > 0 ? literals_[literal] : -literals_[-literal];
  }
  // The highest variable. It stands for what always holds.
  int truth() const { return truth_; }
  int variables() const { return static_cast<int>(literals_.size()) - 1; }

 private:
  std::vector<int> literals_;
  int truth_ = 0;
};

}  // namespace semistable
