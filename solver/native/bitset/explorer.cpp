#include "bitset/explorer.hpp"

#include <stdexcept>

#include "bitset/branching.hpp"

namespace semistable {
namespace {

template <int kVectors>
class Search : public Explorer {
 public:
  using Set = Bits<kVectors>;

  Search(const Graph& graph, Span scope, const Arguments& positions)
      : matrix_(graph, scope, positions), path_(1) {}

  void start(Goal goal, const std::vector<Role>& roles, int member) override {
    Node<kVectors>& root = path_[0].node;
    root.members = root.candidates = root.uncovered = root.hopeless = root.examined = Set{};
    wanted_ = leaving_ = Set{};
    for (int i = 0; i < matrix_.size; ++i) {
      if (roles[i].candidate && !matrix_.self_attackers.has(i)) root.candidates.add(i);
      if (roles[i].uncovered) root.uncovered.add(i);
      if (roles[i].wanted) wanted_.add(i);
    }
    root.threats = goal == Goal::stable ? root.uncovered : Set{};
    root.recount(matrix_);
    eligible_ = root.candidates;
    goal_ = goal;
    preferred_.clear();
    dropped_.clear();
    depth_ = member < 0 || eligible_.has(member) ? 0 : -1;
    if (member >= 0) leaving_ = root.join(matrix_, member);
  }

  bool advance(Work& budget) override { return search(budget); }
  bool exhausted() const override { return depth_ < 0; }
  Arguments members() const override { return listed(members_); }
  Arguments uncovered() const override { return listed(uncovered_); }
  bool possible(int position) const override { return path_[0].node.candidates.has(position); }
  int depth() const override { return depth_; }
  std::int64_t nodes() const override { return nodes_; }

  std::vector<Arguments> explored() const override {
    std::vector<Arguments> sets;
    for (auto [depth, candidate] : dropped_) {
      Arguments& set = sets.emplace_back(1, candidate);
      for (int above = 0; above < depth; ++above) set.push_back(path_[above].branch);
    }
    return sets;
  }

 protected:
  SEMISTABLE_INLINE bool search(Work& shared_budget) {
    Work budget = shared_budget;
    bool found = false;
    while (depth_ >= 0 && budget > 0 && !found) {
      ++nodes_;
      Node<kVectors>& node = path_[depth_].node;
      if (!node.propagate(matrix_, leaving_, budget))
        backtrack();
      else if (node.threats.any())
        branch(best_answer(matrix_, node, budget));
      else if (goal_ == Goal::credulous)
        probe_next(node, budget);
      else if (goal_ == Goal::preferred)
        found = enlarge(node, budget);
      else
        found = report(node);
    }
    shared_budget = budget;
    return found;
  }

 private:
  struct Level {
    Node<kVectors> node;
    int branch;
  };

  SEMISTABLE_INLINE void branch(int candidate) {
    path_[depth_++].branch = candidate;
    if (depth_ == static_cast<int>(path_.size())) path_.emplace_back();
    path_[depth_].node.assign(path_[depth_ - 1].node);
    leaving_ = path_[depth_].node.join(matrix_, candidate);
  }

  SEMISTABLE_INLINE void backtrack() {
    if (--depth_ < 0) return;
    const int candidate = path_[depth_].branch;
    leaving_ = Set{};
    leaving_.add(candidate);
    if (goal_ != Goal::stable) return;
    while (!dropped_.empty() && dropped_.back().first > depth_) dropped_.pop_back();
    dropped_.emplace_back(depth_, candidate);
  }

  SEMISTABLE_INLINE bool report(const Node<kVectors>& node) {
    members_.assign(node.members);
    uncovered_.assign(node.uncovered);
    backtrack();
    return true;
  }

  // The members are admissible, so none of them needs a probe of its own.
  SEMISTABLE_INLINE void probe_next(const Node<kVectors>& node, Work& budget) {
    wanted_ -= node.members;
    const Node<kVectors>& root = path_[0].node;
    const Set undecided = wanted_ & root.candidates;
    depth_ = undecided.any() ? 0 : -1;
    if (depth_ == 0) branch(best_opening(matrix_, root, undecided, budget));
  }

  // The members are admissible. A candidate joins before it is dropped, so a set is met after all
  // of its supersets: it is maximal unless it lies in one that was reported.
  SEMISTABLE_INLINE bool enlarge(Node<kVectors>& node, Work& budget) {
    const Set defended = defended_by(node, budget);
    if ((defended - node.candidates).any() || is_reported(node.members | node.candidates, budget)) {
      backtrack();
    } else if (defended.any()) {
      for (auto rest = defended.walk(); rest;) leaving_ |= node.join(matrix_, rest.next());
    } else if (node.candidates.any()) {
      branch(best_opening(matrix_, node, node.candidates, budget));
    } else {
      preferred_.push_back(node.members);
      return report(node);
    }
    return false;
  }

  // A maximal set holds all that it defends.
  SEMISTABLE_INLINE Set defended_by(const Node<kVectors>& node, Work& budget) const {
    Set defended{};
    for (auto rest = (eligible_ & node.uncovered).walk(); rest; budget -= 2 * kVectors) {
      const int argument = rest.next();
      if (matrix_.covered_by[argument].count_shared(node.uncovered) == 1) defended.add(argument);
    }
    return defended;
  }

  SEMISTABLE_INLINE bool is_reported(const Set& arguments, Work& budget) const {
    budget -= kVectors * preferred_.size();
    for (const Set& reported : preferred_)
      if (!(arguments - reported).any()) return true;
    return false;
  }

  static Arguments listed(const Set& set) {
    Arguments positions;
    positions.reserve(set.count());
    for (auto rest = set.walk(); rest;) positions.push_back(rest.next());
    return positions;
  }

  const Matrix<kVectors> matrix_;
  std::vector<Level> path_;
  int depth_ = -1;
  Set leaving_;  // Still to be propagated at the current node.
  Goal goal_ = Goal::credulous;
  Set eligible_;  // The candidates at the start.
  Set wanted_;    // Still to be probed.
  Set members_, uncovered_;
  std::vector<Set> preferred_;
  std::vector<std::pair<int, int>> dropped_;  // Depth and candidate of each finished branch.
  std::int64_t nodes_ = 0;
};

#ifdef __x86_64__
// The same search, compiled once more for processors since 2013. ARM64 always has vectors.
template <int kVectors>
class Avx2Search : public Search<kVectors> {
 public:
  using Search<kVectors>::Search;

  __attribute__((target("avx2,bmi,bmi2,popcnt"))) bool advance(Work& budget) override {
    return this->search(budget);
  }
};
#endif

template <int kVectors>
std::unique_ptr<Explorer> of_width(const Graph& graph, Span scope, const Arguments& positions,
                                   [[maybe_unused]] bool vectors) {
#ifdef __x86_64__
  if (vectors && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
      __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt"))
    return std::make_unique<Avx2Search<kVectors>>(graph, scope, positions);
#endif
  return std::make_unique<Search<kVectors>>(graph, scope, positions);
}

}  // namespace

std::unique_ptr<Explorer> Explorer::create(const Graph& graph, Span scope,
                                           const Arguments& positions, bool vectors) {
  if (scope.size() <= 256) return of_width<1>(graph, scope, positions, vectors);
  if (scope.size() <= 512) return of_width<2>(graph, scope, positions, vectors);
  if (scope.size() <= 1024) return of_width<4>(graph, scope, positions, vectors);
  if (scope.size() <= 2048) return of_width<8>(graph, scope, positions, vectors);
  if (scope.size() <= 4096) return of_width<16>(graph, scope, positions, vectors);
  if (scope.size() <= kWidest) return of_width<32>(graph, scope, positions, vectors);
  throw std::length_error("too many arguments for bitsets");
}

}  // namespace semistable
