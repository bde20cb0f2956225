// Writes out one clause pattern for every argument, attack or conflict of a graph.
#pragma once

#include "core/graph.hpp"

namespace semistable {

// What a pattern is stated for: each i, or each i with each j that attacks it or is in conflict
// with it.
enum class Scope { argument, attack, conflict };

// The literal `sign * (first + k)`, where k is i or j, or in a sum each attacker of that.
struct Literal {
  int sign, first;
  bool of_j, sum;
};

class Instances {
 public:
  Instances(const Graph& graph, Scope scope, std::vector<Literal> pattern)
      : graph_(graph), scope_(scope), pattern_(std::move(pattern)) {}

  // Puts the next clause into `clause`, unless all have been written.
  bool next(std::vector<int>& clause) {
    while (others_.empty()) {
      if (i_ + 1 >= graph_.size()) return false;
      open(++i_);
    }
    const Argument j = others_.back();
    others_.pop_back();
    clause.clear();
    for (const auto& [sign, first, of_j, sum] : pattern_) {
      const Argument own = of_j ? j : i_;
      for (Argument k : sum ? graph_.attackers(own) : Span{&own, &own + 1})
        clause.push_back(sign * (first + k));
    }
    return true;
  }

 private:
  void open(Argument i) {
    if (scope_ == Scope::argument) return others_.push_back(i);
    const Span attackers = graph_.attackers(i);
    if (scope_ == Scope::conflict)
      for (Argument target : graph_.targets(i))
        if (!graph_.attacks(target, i)) others_.push_back(target);
    for (int k = attackers.size(); k-- > 0;) others_.push_back(attackers[k]);
  }

  const Graph& graph_;
  const Scope scope_;
  const std::vector<Literal> pattern_;
  Argument i_ = -1;
  Arguments others_;  // The values of j that are left for this i.
};

}  // namespace semistable
