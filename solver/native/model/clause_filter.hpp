// Rewrites clauses over merged variables, and lets through only those that say something new.
#pragma once

#include <algorithm>
#include <cstdlib>

#include "model/substitution.hpp"

namespace semistable {

class ClauseFilter {
 public:
  explicit ClauseFilter(const Substitution& substitution)
      : substitution_(substitution),
        signs_(substitution.truth() + 1),
        recent_(std::min(substitution.truth(), kMostSlots)) {}

  // False if the clause always holds, or if it is remembered. Forgetting one costs only a repeat.
  bool passes(std::vector<int>& clause) {
    if (!rewrite(clause)) return false;
    std::uint64_t hash = 0;
    for (int literal : clause) hash = (hash + literal) * 0x9E3779B97F4A7C15u;
    std::vector<int>& slot = recent_[(hash >> 32) * recent_.size() >> 32];
    if (slot == clause) return false;
    slot = clause;
    return true;
  }

 private:
  static constexpr int kMostSlots = 1 << 16;

  bool rewrite(std::vector<int>& clause) {
    bool holds = false;
    std::size_t kept = 0;
    for (int old : clause) {
      const int literal = substitution_[old], sign = literal > 0 ? 1 : -1;
      signed char& seen = signs_[std::abs(literal)];
      holds |= literal == substitution_.truth() || seen == -sign;
      if (seen != 0 || std::abs(literal) == substitution_.truth()) continue;
      seen = sign;
      clause[kept++] = literal;
    }
    clause.resize(kept);
    for (int literal : clause) signs_[std::abs(literal)] = 0;
    if (clause.empty()) clause.push_back(-substitution_.truth());
    if (clause.size() == 2 && clause[0] > clause[1]) std::swap(clause[0], clause[1]);
    return !holds;
  }

  const Substitution& substitution_;
  std::vector<signed char> signs_;  // Of the variables in the clause at hand.
  std::vector<std::vector<int>> recent_;
};

}  // namespace semistable
