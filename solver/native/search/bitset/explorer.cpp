#include "search/bitset/explorer.hpp"

#include <stdexcept>

#include "search/bitset/thread_pool.hpp"

namespace semistable {
namespace {

template <int kVectors>
class Search : public Explorer {
 public:
  using Set = Bits<kVectors>;

  Search(const Graph& graph, Span scope, const Arguments& positions, Processor processor)
      : matrix_(graph, scope, positions), processor_(processor), path_(1) {}

  static void* operator new(std::size_t bytes) { return allocate_aligned(bytes); }
  static void operator delete(void* block) { free_aligned(block); }

  void start(Goal goal, const std::vector<Role>& roles, const Arguments& members) override {
    Node<kVectors>& root = path_[0].node;
    root.members = root.candidates = root.uncovered = root.hopeless = root.examined = Set{};
    wanted_ = leaving_ = guide_ = members_ = Set{};
    pool_.reset();
    subtree_ = Subtree();
    for (int i = 0; i < matrix_.size; ++i) {
      if (roles[i].candidate && !matrix_.self_attackers.has(i)) root.candidates.add(i);
      if (roles[i].uncovered) root.uncovered.add(i);
      if (roles[i].wanted) wanted_.add(i);
    }
    const bool covering = goal == Goal::stable || goal == Goal::stage;
    root.threats = covering ? root.uncovered & wanted_ : Set{};
    matrix_.let_cover_themselves(covering);
    matrix_.looks_ahead = !on_tree && !covering;
    root.count_coverers(matrix_);
    eligible_ = root.candidates;
    arguments_ = root.uncovered;
    goal_ = goal;
    preferred_.clear();
    dropped_.clear();
    tree_.clear();
    depth_ = 0;
    for (Argument member : members) {
      if (!eligible_.has(member) || leaving_.has(member)) depth_ = -1;
      leaving_ |= root.join(matrix_, member);
    }
  }

  bool advance(Work& budget) override {
    if (processor_.threads == 1) return advance_alone(budget);
    while (depth_ >= 0 && budget > 0) {
      if (!pool_ && is_worth_threads()) start_pool();
      if (pool_) {
        advance_pool(budget);
        continue;
      }
      const Work granted = std::min(budget, processor_.lead + 1);
      Work left = granted;
      const bool found = advance_alone(left);
      budget -= granted - left;
      subtree_.work += granted - left;
      if (found) return true;
    }
    return false;
  }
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
  virtual bool advance_alone(Work& budget) { return search(budget); }
  virtual Work work_as(std::size_t worker, Work granted) { return pool_->work_as(worker, granted); }

  SEMISTABLE_INLINE bool search(Work& shared_budget) {
    Work budget = shared_budget;
    bool found = false;
    while (depth_ >= 0 && budget > 0 && !found) {
      ++nodes_;
      Node<kVectors>& node = path_[depth_].node;
      if (!node.propagate(matrix_, leaving_, budget)) {
        backtrack();
      } else if (node.threats.any()) {
        const Set guided = guide_ & node.candidates;
        branch(guided.any() ? guided.first() : best_answer(matrix_, node, budget));
      } else {
        guide_ = Set{};
        subtree_ = {depth_, 0};
        found = go_on_from(node, budget);
      }
    }
    shared_budget = budget;
    return found;
  }

  std::unique_ptr<ThreadPool<kVectors>> pool_;

 private:
  // Below this level, no node without threats has been met, for so much work.
  struct Subtree {
    int level = 0;
    Work work = 0;
  };

  bool is_worth_threads() const {
    return subtree_.work >= processor_.lead && depth_ > subtree_.level + 1 && !guide_.any();
  }

  void start_pool() {
    typename ThreadPool<kVectors>::Path below(&path_[subtree_.level + 1], &path_[depth_] + 1);
    pool_ = std::make_unique<ThreadPool<kVectors>>(matrix_, processor_.threads, std::move(below),
                                                   leaving_);
  }

  void advance_pool(Work& budget) {
    // Starting threads takes time, so slices get longer once the search has proved to be long.
    const Work granted = budget * std::min<Work>(++pool_slices_, processor_.longest);
    budget -= pool_->run([this, granted](std::size_t worker) { return work_as(worker, granted); });
    nodes_ += pool_->take_nodes();
    if (!pool_->done()) return;
    depth_ = subtree_.level + 1;
    if (pool_->members()) {
      guide_ = *pool_->members();
      leaving_ = Set{};
      forget_dropped_below();
    } else {
      backtrack();
    }
    pool_.reset();
  }

  SEMISTABLE_INLINE void branch(int candidate) {
    if (on_tree) tree_.push_back(candidate + 1);
    leaving_ = descend(matrix_, path_, depth_, candidate);
  }

  void record_finished_branch() {
    tree_.push_back(0);
    if (depth_ != (goal_ == Goal::credulous ? 1 : 0)) return;
    std::string line = "t";
    for (int number : tree_) (line += ' ') += std::to_string(number);
    on_tree(line + '\n');
  }

  SEMISTABLE_INLINE void backtrack() {
    if (on_tree) record_finished_branch();
    if (--depth_ < 0) return;
    if (depth_ <= subtree_.level) subtree_ = {depth_, 0};
    leaving_ = only<kVectors>(path_[depth_].branch);
    if (goal_ != Goal::stable) return;
    forget_dropped_below();
    dropped_.emplace_back(depth_, path_[depth_].branch);
  }

  SEMISTABLE_INLINE void forget_dropped_below() {
    while (!dropped_.empty() && dropped_.back().first > depth_) dropped_.pop_back();
  }

  // The members are admissible. True if they are to be reported.
  SEMISTABLE_INLINE bool go_on_from(Node<kVectors>& node, Work& budget) {
    if (goal_ == Goal::preferred) return enlarge(node, budget);
    if (goal_ == Goal::stage) return widen(node, budget);
    if (goal_ != Goal::credulous) return report(node);
    probe_next(node, budget);
    return false;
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
    if (node.members.any()) members_.assign(node.members);
    tree_.clear();
    const Node<kVectors>& root = path_[0].node;
    const Set undecided = wanted_ & root.candidates;
    depth_ = undecided.any() ? 0 : -1;
    subtree_ = Subtree();
    if (depth_ == 0) branch(free_choice(root, undecided, budget));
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
      branch(free_choice(node, node.candidates, budget));
    } else {
      preferred_.push_back(node.members);
      return report(node);
    }
    return false;
  }

  // Branch and bound: the members cover the best range so far. Once no candidate can join, a larger
  // range becomes the bound. No larger one lies in a finished branch, or it would have been met.
  SEMISTABLE_INLINE bool widen(Node<kVectors>& node, Work& budget) {
    if (node.candidates.any()) {
      branch(best_free_choice(matrix_, node, node.candidates, budget));
      return false;
    }
    const Set gains = arguments_ - node.uncovered - wanted_;
    if (!gains.any() && members_.any()) {
      backtrack();
      return false;
    }
    wanted_ |= gains;
    for (int level = 0; level < depth_; ++level)
      path_[level].node.threats |= gains & path_[level].node.uncovered;
    return report(node);
  }

  // Chooses a candidate where no threat calls for one. A careful choice pays only if the last such
  // choice led to a long search.
  SEMISTABLE_INLINE int free_choice(const Node<kVectors>& node, const Set& among, Work& budget) {
    const bool hard = nodes_ - std::exchange(chosen_at_, nodes_) > 4 * matrix_.size;
    return hard ? careful_free_choice(matrix_, node, among, budget)
                : best_free_choice(matrix_, node, among, budget);
  }

  // A maximal set holds all that it defends.
  SEMISTABLE_INLINE Set defended_by(const Node<kVectors>& node, Work& budget) const {
    Set defended{};
    for (auto rest = (eligible_ & node.uncovered).walk(); rest; budget -= 2 * kVectors) {
      const int argument = rest.next();
      if (!(matrix_.covered_by[argument] & node.uncovered).any()) defended.add(argument);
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

  Matrix<kVectors> matrix_;
  const Processor processor_;
  AlignedVector<Level<kVectors>> path_;
  Subtree subtree_;
  std::vector<std::uint16_t> tree_;
  Set guide_;  // Members that the pool has found below the current node.
  int depth_ = -1;
  Set leaving_;  // Still to be propagated at the current node.
  Goal goal_ = Goal::credulous;
  Set arguments_;  // The uncovered ones at the start.
  Set eligible_;   // The candidates at the start.
  Set wanted_;     // Still to be probed, or else the bound.
  Set members_, uncovered_;
  AlignedVector<Set> preferred_;
  std::vector<std::pair<int, int>> dropped_;  // Depth and candidate of each finished branch.
  std::int64_t nodes_ = 0, chosen_at_ = 0, pool_slices_ = 0;
};

// The same search, compiled once more for x86 processors that have AVX2.
template <int kVectors>
class Avx2Search : public Search<kVectors> {
 public:
  using Search<kVectors>::Search;

  SEMISTABLE_AVX2 bool advance_alone(Work& budget) override { return this->search(budget); }
  SEMISTABLE_AVX2 Work work_as(std::size_t worker, Work granted) override {
    return this->pool_->work_as(worker, granted);
  }
};

template <int kVectors>
std::unique_ptr<Explorer> of_width(const Graph& graph, Span scope, const Arguments& positions,
                                   Processor processor) {
  if constexpr (kCompilesAvx2) {
    if (processor.vectors && has_avx2())
      return std::make_unique<Avx2Search<kVectors>>(graph, scope, positions, processor);
  }
  return std::make_unique<Search<kVectors>>(graph, scope, positions, processor);
}

}  // namespace

std::unique_ptr<Explorer> Explorer::create(const Graph& graph, Span scope,
                                           const Arguments& positions, Processor processor) {
  if (scope.size() <= 256) return of_width<1>(graph, scope, positions, processor);
  if (scope.size() <= 512) return of_width<2>(graph, scope, positions, processor);
  if (scope.size() <= 1024) return of_width<4>(graph, scope, positions, processor);
  if (scope.size() <= 2048) return of_width<8>(graph, scope, positions, processor);
  if (scope.size() <= 4096) return of_width<16>(graph, scope, positions, processor);
  if (scope.size() <= kWidest) return of_width<32>(graph, scope, positions, processor);
  throw std::length_error("too many arguments for bitsets");
}

}  // namespace semistable
