// Which candidate the explorer branches on. Any choice is sound; these keep the tree small.
#pragma once

#include "bitset/node.hpp"

namespace semistable {

// Answers the threat that has the fewest answers, with the one that answers the most threats.
template <int kVectors>
SEMISTABLE_INLINE int best_answer(const Matrix<kVectors>& matrix, const Node<kVectors>& node,
                                  Work& budget) {
  const int threat = node.coverers.smallest(node.threats).first();
  int best = -1, best_score = -1;
  for (auto rest = (matrix.covered_by[threat] & node.candidates).walk(); rest;) {
    const int candidate = rest.next();
    const int score = matrix.covers[candidate].count_shared(node.threats);
    best = score > best_score ? candidate : best;
    best_score = std::max(score, best_score);
    budget -= 3 * kVectors;
  }
  return best;
}

// With no threat to answer: a candidate with many attackers fails soon, and one with many targets
// is missed most by all later searches.
template <int kVectors>
SEMISTABLE_INLINE int best_opening(const Matrix<kVectors>& matrix, const Node<kVectors>& node,
                                   const Bits<kVectors>& among, Work& budget) {
  constexpr int kMostCompared = 1024 / kVectors;
  int best = -1, best_score = -1, compared = 0;
  for (auto rest = among.walk(); rest && compared < kMostCompared; ++compared) {
    const int candidate = rest.next();
    const int score = matrix.covers[candidate].count_shared(node.uncovered) *
                      matrix.covered_by[candidate].count_shared(node.uncovered);
    best = score > best_score ? candidate : best;
    best_score = std::max(score, best_score);
  }
  budget -= 4 * kVectors * compared;
  return best;
}

}  // namespace semistable
