// Lists the admissible sets whose range is exactly a given one, on bitsets.
//
// They are the stable extensions of the framework cut down to that range, with the neighbours of
// everything outside it barred: a member may neither attack such an argument nor be attacked by it.
#pragma once

#include <utility>

#include "bitset/explorer.hpp"

namespace semistable {

class Lister {
 public:
  // The range is all but `undecided`. Every set holds `member`, unless that is -1, and none holds
  // any of `barred`.
  Lister(const Graph& graph, const Arguments& undecided, const Arguments& barred, Argument member,
         bool vectors);

  // Works on, until `room` sets wait to be taken.
  void advance(Work& budget);
  std::vector<Arguments> take() { return std::exchange(found_, {}); }
  bool done() const { return explorer_->exhausted(); }
  std::int64_t nodes() const { return explorer_->nodes(); }
  std::vector<Arguments> explored() const { return explorer_->explored(); }

  std::size_t room = 1;

 private:
  std::unique_ptr<Explorer> explorer_;
  std::vector<Arguments> found_;
};

}  // namespace semistable
