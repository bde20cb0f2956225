// Several threads that search one subtree for a node without threats, and steal work to do so.
//
// The crew only says whether there is one, and which members it has. The explorer then walks there
// itself, so all that it reports keeps its meaning. Threads last for one slice.
#pragma once

#include <atomic>
#include <future>
#include <mutex>
#include <optional>
#include <thread>

#include "search/bitset/branching.hpp"

namespace semistable {

template <int kVectors>
class Crew {
 public:
  using Set = Bits<kVectors>;
  using Path = std::vector<Level<kVectors>>;

  // Takes over a search at the end of `path`. Its first level is the top of the subtree.
  Crew(const Matrix<kVectors>& matrix, int threads, Path path, const Set& leaving)
      : matrix_(matrix), hands_(threads) {
    hands_[0].depth = static_cast<int>(path.size()) - 1;
    hands_[0].path = std::move(path);
    hands_[0].leaving = leaving;
  }

  bool done() const { return found_ || open_ == 0; }
  const std::optional<Set>& members() const { return members_; }
  std::int64_t take_nodes() { return nodes_.exchange(0); }

  // Runs `work_as` for every hand, through `call`, and returns the work of the busiest.
  template <class Call>
  Work run(Call call) {
    std::vector<std::future<Work>> others;
    // Where no thread can be had, a hand runs when its result is asked for.
    for (std::size_t hand = 1; hand < hands_.size(); ++hand)
      others.push_back(std::async(std::launch::async | std::launch::deferred, call, hand));
    Work most = call(0);
    for (std::future<Work>& other : others) most = std::max(most, other.get());
    return most;
  }

  SEMISTABLE_INLINE Work work_as(std::size_t number, const Work granted) {
    constexpr Work kWaiting = 400;
    Hand& hand = hands_[number];
    Work budget = granted;
    std::int64_t nodes = 0;
    while (budget > 0 && !done()) {
      if (hand.depth < hand.top) {
        if (!take(hand)) budget -= kWaiting;
        continue;
      }
      if (hungry_.load(std::memory_order_relaxed) && hand.top < hand.depth) give(hand);
      ++nodes;
      step(hand, budget);
    }
    nodes_ += nodes;
    return granted - budget;
  }

 private:
  // Each has cache lines of its own.
  struct alignas(64) Hand {
    Path path = Path(1);
    Set leaving{};
    int top = 0, depth = -1;  // The levels above `top` were given away.
  };

  SEMISTABLE_INLINE void step(Hand& hand, Work& budget) {
    Node<kVectors>& node = hand.path[hand.depth].node;
    if (!node.propagate(matrix_, hand.leaving, budget)) {
      if (--hand.depth < hand.top)
        --open_;
      else
        hand.leaving = only<kVectors>(hand.path[hand.depth].branch);
    } else if (node.threats.any()) {
      const int candidate = best_answer(matrix_, node, budget);
      hand.leaving = descend(matrix_, hand.path, hand.depth, candidate);
    } else if (!found_.exchange(true)) {
      members_ = node.members;
    }
  }

  // The highest open branch is the largest.
  void give(Hand& hand) {
    const std::lock_guard lock(mutex_);
    ++open_;
    spare_.push_back(hand.path[hand.top++]);
    hungry_ = false;
  }

  bool take(Hand& hand) {
    if (!hungry_) {
      const std::lock_guard lock(mutex_);
      hungry_ = spare_.empty();
      if (!spare_.empty()) {
        hand.path[0] = spare_.back();
        spare_.pop_back();
        hand.leaving = only<kVectors>(hand.path[0].branch);
        hand.top = hand.depth = 0;
        return true;
      }
    }
    std::this_thread::yield();
    return false;
  }

  const Matrix<kVectors>& matrix_;
  std::vector<Hand> hands_;
  std::mutex mutex_;
  Path spare_;  // Nodes whose branch is still to be dropped.
  std::optional<Set> members_;
  std::atomic<int> open_{1};         // Subtrees in a hand or spare.
  std::atomic<bool> hungry_{false};  // A hand waits, and nothing is spare.
  std::atomic<bool> found_{false};
  std::atomic<std::int64_t> nodes_{0};
};

}  // namespace semistable
