// Several threads that search one subtree for a node without threats, and steal work to do so.
//
// The pool only says whether there is one, and which members it has. The explorer then goes there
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
class ThreadPool {
 public:
  using Set = Bits<kVectors>;
  using Path = AlignedVector<Level<kVectors>>;

  // Takes over a search at the end of `path`. Its first level is the top of the subtree.
  ThreadPool(const Matrix<kVectors>& matrix, int threads, Path path, const Set& leaving)
      : matrix_(matrix), workers_(threads) {
    workers_[0].depth = static_cast<int>(path.size()) - 1;
    workers_[0].path = std::move(path);
    workers_[0].leaving = leaving;
  }

  bool done() const { return found_ || open_ == 0; }
  const std::optional<Set>& members() const { return members_; }
  std::int64_t take_nodes() { return nodes_.exchange(0); }

  // Runs `work_as` for every worker, through `call`, and returns the work of the busiest.
  template <class Call>
  Work run(Call call) {
    std::vector<std::future<Work>> others;
    // Where no thread can be had, a worker runs when its result is asked for.
    for (std::size_t worker = 1; worker < workers_.size(); ++worker)
      others.push_back(std::async(std::launch::async | std::launch::deferred, call, worker));
    Work most = call(0);
    for (std::future<Work>& other : others) most = std::max(most, other.get());
    return most;
  }

  SEMISTABLE_INLINE Work work_as(std::size_t number, const Work granted) {
    constexpr Work kWaiting = 400;
    Worker& worker = workers_[number];
    Work budget = granted;
    std::int64_t nodes = 0;
    while (budget > 0 && !done()) {
      if (worker.depth < worker.top) {
        if (!take(worker)) budget -= kWaiting;
        continue;
      }
      if (hungry_.load(std::memory_order_relaxed) && worker.top < worker.depth) give(worker);
      ++nodes;
      step(worker, budget);
    }
    nodes_ += nodes;
    return granted - budget;
  }

 private:
  // Each has cache lines of its own.
  struct alignas(64) Worker {
    Path path = Path(1);
    Set leaving{};
    int top = 0, depth = -1;  // The levels above `top` were given away.
  };

  SEMISTABLE_INLINE void step(Worker& worker, Work& budget) {
    Node<kVectors>& node = worker.path[worker.depth].node;
    if (!node.propagate(matrix_, worker.leaving, budget)) {
      if (--worker.depth < worker.top)
        --open_;
      else
        worker.leaving = only<kVectors>(worker.path[worker.depth].branch);
    } else if (node.threats.any()) {
      const int candidate = best_answer(matrix_, node, budget);
      worker.leaving = descend(matrix_, worker.path, worker.depth, candidate);
    } else if (!found_.exchange(true)) {
      members_ = node.members;
    }
  }

  // The highest open branch is the largest.
  void give(Worker& worker) {
    const std::lock_guard lock(mutex_);
    ++open_;
    spare_.push_back(worker.path[worker.top++]);
    hungry_ = false;
  }

  bool take(Worker& worker) {
    if (!hungry_) {
      const std::lock_guard lock(mutex_);
      hungry_ = spare_.empty();
      if (!spare_.empty()) {
        worker.path[0] = spare_.back();
        spare_.pop_back();
        worker.leaving = only<kVectors>(worker.path[0].branch);
        worker.top = worker.depth = 0;
        return true;
      }
    }
    std::this_thread::yield();
    return false;
  }

  const Matrix<kVectors>& matrix_;
  AlignedVector<Worker> workers_;
  std::mutex mutex_;
  Path spare_;  // Nodes whose branch is still to be dropped.
  std::optional<Set> members_;
  std::atomic<int> open_{1};         // Subtrees in a worker or spare.
  std::atomic<bool> hungry_{false};  // A worker waits, and nothing is spare.
  std::atomic<bool> found_{false};
  std::atomic<std::int64_t> nodes_{0};
};

}  // namespace semistable
