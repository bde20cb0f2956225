// Which candidate the explorer branches on. Any choice is sound; these keep the tree small.
#pragma once

#include "search/bitset/node.hpp"

namespace semistable {

// Answers one of the threats that have the fewest answers. Both branches should fail soon: dropping
// a candidate hurts if it answers scarce threats, and taking it hurts if it has many conflicts or
// brings scarce threats. The weights are fitted to random graphs of several densities.
template <int kVectors>
SEMISTABLE_INLINE int best_answer(const Matrix<kVectors>& matrix, const Node<kVectors>& node,
                                  Work& budget) {
  using Set = Bits<kVectors>;
  constexpr int kMostThreats = 16;
  const Set scarcest = node.coverers.smallest(node.threats);
  const Set scarce = node.coverers.smallest(node.threats - scarcest);
  const Set latent = node.uncovered - node.threats - node.coverers.from_plane(2);
  const bool any_latent = latent.any();

  Set answers{};
  int taken = 0;
  for (auto rest = scarcest.walk(); rest && taken < kMostThreats; ++taken)
    answers |= matrix.covered_by[rest.next()];

  int best = -1;
  std::int64_t best_score = -1;
  for (auto rest = (answers & node.candidates).walk(); rest; budget -= 7 * kVectors) {
    const int candidate = rest.next();
    const Set &covers = matrix.covers[candidate], &attackers = matrix.covered_by[candidate];
    std::int64_t if_dropped = 16 * covers.roughly_shared(scarcest) +
                              5 * covers.roughly_shared(scarce) +
                              covers.roughly_shared(node.threats);
    std::int64_t if_taken = 3 + matrix.conflicts(candidate).roughly_shared(node.candidates);
    if (any_latent) {
      if_dropped += 3 * covers.roughly_shared(latent);
      if_taken += 5 * attackers.roughly_shared(latent);
    }
    best = if_dropped * if_taken > best_score ? candidate : best;
    best_score = std::max(if_dropped * if_taken, best_score);
  }
  return best;
}

// With no threat to answer: a candidate with many attackers fails soon, and one with many targets
// is missed most by all later searches.
template <int kVectors>
SEMISTABLE_INLINE int best_free_choice(const Matrix<kVectors>& matrix, const Node<kVectors>& node,
                                       const Bits<kVectors>& among, Work& budget) {
  constexpr int kMostCompared = 1024 / kVectors;
  int best = -1, best_score = -1, compared = 0;
  for (auto rest = among.walk(); rest && compared < kMostCompared; ++compared) {
    const int candidate = rest.next();
    const int score = (1 + matrix.covers[candidate].count_shared(node.uncovered)) *
                      (1 + matrix.covered_by[candidate].count_shared(node.uncovered));
    best = score > best_score ? candidate : best;
    best_score = std::max(score, best_score);
  }
  budget -= 4 * kVectors * compared;
  return best;
}

// Like best_free_choice, but a target or attacker counts more the fewer answers it has. That takes
// as long as a node for each candidate, and saves a quarter of a long search.
template <int kVectors>
int careful_free_choice(const Matrix<kVectors>& matrix, const Node<kVectors>& node,
                        const Bits<kVectors>& among, Work& budget) {
  std::vector<std::int64_t> weights(matrix.size);
  for (auto rest = node.uncovered.walk(); rest;) {
    const int argument = rest.next();
    const int answers = 1 + matrix.covered_by[argument].count_shared(node.candidates);
    weights[argument] = (1 << 26) / (answers * answers);
  }
  const auto weigh = [&](const Bits<kVectors>& arguments) {
    std::int64_t total = 1;
    for (auto rest = arguments.walk(); rest; budget -= 4) total += weights[rest.next()];
    return static_cast<double>(total);
  };
  int best = -1;
  double best_score = 0;
  for (auto rest = among.walk(); rest;) {
    const int candidate = rest.next();
    const double score = weigh(matrix.covers[candidate] & node.uncovered) *
                         weigh(matrix.covered_by[candidate] & node.uncovered);
    if (score > best_score) best = candidate, best_score = score;
  }
  return best;
}

}  // namespace semistable
