// A node of the explorer's search, and what follows from each decision.
#pragma once

#include <algorithm>
#include <utility>

#include "core/graph.hpp"
#include "core/work.hpp"
#include "search/bitset/aligned.hpp"
#include "search/bitset/counters.hpp"

namespace semistable {

// An argument covers its targets. Where a range is sought, it covers itself too, and needs no
// defence. Elsewhere it must not, since an attacker is answered only by an attack.
template <int kVectors>
struct Matrix {
  using Set = Bits<kVectors>;

  Matrix(const Graph& graph, Span scope, const Arguments& positions)
      : size(scope.size()), covers(size + 1), covered_by(size) {
    for (int target = 0; target < size; ++target) {
      int coverers = 1;
      for (Argument argument : graph.attackers(scope[target])) {
        const int attacker = positions[argument];
        if (attacker < 0) continue;
        if (attacker == target) {
          self_attackers.add(target);
        } else {
          covers[attacker].add(target);
          covered_by[target].add(attacker);
          ++coverers;
        }
      }
      most_coverers = std::max(most_coverers, coverers);
    }
  }

  SEMISTABLE_INLINE Set conflicts(int argument) const {
    return covers[argument] | covered_by[argument];
  }

  void let_cover_themselves(bool wanted) {
    if (std::exchange(cover_themselves, wanted) == wanted) return;
    for (int argument = 0; argument < size; ++argument) {
      covers[argument].flip(argument);
      covered_by[argument].flip(argument);
    }
  }

  int size;
  int most_coverers = 0;
  AlignedVector<Set> covers;  // With an empty row at the end.
  AlignedVector<Set> covered_by;
  Set self_attackers{};
  bool cover_themselves = false;
  bool looks_ahead = true;  // A proof has no rule for Node::against_lone_answers.
};

template <int kVectors>
struct Node {
  using Set = Bits<kVectors>;

  Set members;
  Set candidates;
  Set uncovered;
  Set threats;                  // Uncovered, and must not stay so.
  Set hopeless;                 // Uncovered, and will stay so.
  Set examined;                 // For their last answers, which need no second look.
  Counters<kVectors> coverers;  // How many candidates cover each argument.

  SEMISTABLE_INLINE void assign(const Node& other) {
    members.assign(other.members);
    candidates.assign(other.candidates);
    uncovered.assign(other.uncovered);
    threats.assign(other.threats);
    hopeless.assign(other.hopeless);
    examined.assign(other.examined);
    coverers.assign(other.coverers);
  }

  void count_coverers(const Matrix<kVectors>& matrix) {
    coverers.fill(matrix.most_coverers);
    coverers.subtract(matrix.covers.data(), candidates, matrix.size);
    coverers.complement();
  }

  // Makes a candidate a member, and returns the candidates that must leave.
  SEMISTABLE_INLINE Set join(const Matrix<kVectors>& matrix, int member) {
    const Set itself = only<kVectors>(member);
    members |= itself;
    uncovered -= matrix.covers[member] | itself;
    if (!matrix.cover_themselves) threats |= matrix.covered_by[member];
    threats.assign(threats & uncovered);
    return (matrix.conflicts(member) | itself) & candidates;
  }

  // Drops the candidates in `leaving`, and draws the consequences. False at a dead end.
  SEMISTABLE_INLINE bool propagate(const Matrix<kVectors>& matrix, Set& leaving, Work& budget) {
    do {
      drop(matrix, leaving, budget);
      const Set several = coverers.from_plane(1);
      const Set lost = uncovered - several - coverers.odd();
      if ((lost & threats).any()) return false;

      // Nothing can be defended against an argument that stays uncovered.
      leaving = Set{};
      if (!matrix.cover_themselves)
        for (auto rest = (lost - hopeless).walk(); rest;) leaving |= matrix.covers[rest.next()];
      leaving = leaving & candidates;
      hopeless.assign(lost);

      // The only candidate that covers a threat must join.
      for (auto rest = (threats - several).walk(); rest;) {
        const int threat = rest.next();
        if (!threats.has(threat)) continue;
        const Set answers = (matrix.covered_by[threat] & candidates) - leaving;
        if (!answers.any()) return false;
        leaving |= join(matrix, answers.first());
      }
      if (!leaving.any()) leaving = against_both_answers(matrix);
      if (matrix.looks_ahead) leaving |= against_lone_answers(matrix, several);
    } while (leaving.any());
    coverers.narrow(uncovered);
    return true;
  }

 private:
  // One of a threat's two answers must join, so a candidate in conflict with both cannot.
  SEMISTABLE_INLINE Set against_both_answers(const Matrix<kVectors>& matrix) {
    const Set fresh = threats - coverers.from_plane(2) - coverers.odd() - examined;
    examined |= fresh;
    Set losers{};
    for (auto rest = fresh.walk(); rest;) {
      const Set answers = matrix.covered_by[rest.next()] & candidates;
      const int one = answers.first(), other = answers.last();
      losers |= (matrix.conflicts(one) & matrix.conflicts(other)) - answers;
    }
    return losers & candidates;
  }

  // A candidate needs the last answer to each of its attackers, so it cannot be in conflict with
  // it.
  SEMISTABLE_INLINE Set against_lone_answers(const Matrix<kVectors>& matrix, const Set& several) {
    const Set fresh = (uncovered & coverers.odd()) - several - threats - examined;
    examined |= fresh;
    Set losers{};
    for (auto rest = fresh.walk(); rest;) {
      const int attacker = rest.next();
      const int answer = (matrix.covered_by[attacker] & candidates).first();
      losers |= matrix.covers[attacker] & matrix.conflicts(answer);
    }
    return losers & candidates;
  }

  SEMISTABLE_INLINE void drop(const Matrix<kVectors>& matrix, const Set& leaving, Work& budget) {
    candidates -= leaving;
    // Only in a dense graph can it be quicker to count those that stay.
    const bool afresh = coverers.planes() > 5 && candidates.count() < leaving.count();
    if (afresh) coverers.fill((1 << coverers.planes()) - 1);
    const Set& counted = afresh ? candidates : leaving;
    const int rows = coverers.subtract(matrix.covers.data(), counted, matrix.size);
    if (afresh) coverers.complement();
    budget -= kVectors * (42 + rows * coverers.planes() / 3);
  }
};

// A node on the path of a search, and the candidate that it has branched on.
template <int kVectors>
struct Level {
  Node<kVectors> node;
  int branch;
};

// Lets the candidate join, one level down. Returns the candidates that must leave there.
template <int kVectors>
SEMISTABLE_INLINE Bits<kVectors> descend(const Matrix<kVectors>& matrix,
                                         AlignedVector<Level<kVectors>>& path, int& depth,
                                         int candidate) {
  path[depth++].branch = candidate;
  if (depth == static_cast<int>(path.size())) path.emplace_back();
  path[depth].node.assign(path[depth - 1].node);
  return path[depth].node.join(matrix, candidate);
}

}  // namespace semistable
