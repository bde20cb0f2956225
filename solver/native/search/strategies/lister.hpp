// Lists sets of a whole graph on bitsets: see Goal for which.
#pragma once

#include <utility>

#include "search/bitset/explorer.hpp"

namespace semistable {

class Lister {
 public:
  // Every set holds the `members`, and none of the `excluded`. Those `outside` count as absent:
  // they need no cover, and their attacks no answer. For Goal::stage they only need no cover.
  Lister(const Graph& graph, Goal goal, const Arguments& outside, const Arguments& excluded,
         const Arguments& members, Processor processor);

  // Works on, until `capacity` sets wait to be taken.
  void advance(Work& budget);
  std::vector<Arguments> take() { return std::exchange(found_, {}); }
  bool done() const { return explorer_->exhausted(); }
  std::int64_t nodes() const { return explorer_->nodes(); }
  int depth() const { return explorer_->depth(); }
  std::vector<Arguments> explored() const { return explorer_->explored(); }
  // For Goal::stable: the tree of cases of the finished search. The first call starts the
  // recording.
  std::string take_tree();

  std::size_t capacity = 1;

 private:
  std::unique_ptr<Explorer> explorer_;
  std::vector<Arguments> found_;
  std::string tree_;
};

}  // namespace semistable
