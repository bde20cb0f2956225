// Excludes the arguments that are in no admissible set, one strong component at a time.
//
// Each search looks at a scope and hopes for the best outside it: an argument with a possible
// attacker out there counts as attacked, and attacks from out there count as answered. Any
// admissible set, cut down to the scope, passes such a search, so a failure is a proof.
//
// A component too wide for bitsets is covered by small windows, which keeps memory linear.
#pragma once

#include <string>

#include "search/bitset/explorer.hpp"
#include "search/presolve/labelling.hpp"

namespace semistable {

class Prober {
 public:
  struct Limits {
    int widest;        // Components up to this size are searched whole.
    int window;        // The size of a window.
    Work window_work;  // A window that needs more than this is left.
  };

  // With a `query` other than -1, that argument alone is probed.
  Prober(Labelling& labelling, const Lists& components, Limits limits, Argument query,
         Processor processor);

  // Works on; the exclusions go to the labelling.
  void advance(Work& budget);
  bool done() const { return !explorer_ && next_ == components_.items.size(); }
  int depth() const { return explorer_ ? explorer_->depth() : 0; }
  std::int64_t nodes() const { return nodes_; }
  // The conflict-free set that the last successful probe ended with.
  const Arguments& latest() const { return latest_; }
  // The steps of a proof for the exclusions since the last call. The first call starts the
  // recording.
  std::string take_trees();

 private:
  void record(const std::string& tree);
  void open_scope(Work& budget);
  void fill_window(Argument centre);
  void exclude_failures();

  const Graph& graph_;
  const Lists& components_;
  Labelling& labelling_;
  const Limits limits_;
  const Processor processor_;
  std::vector<bool> waiting_;  // Not yet probed.
  std::size_t next_ = 0;       // Into the components' items.
  int component_ = 0;
  Arguments scope_, positions_, latest_;
  std::unique_ptr<Explorer> explorer_;
  Work allowance_ = 0;  // What the scope may still take.
  std::int64_t nodes_ = 0;
  std::string trees_;
  bool recording_ = false, scope_recorded_ = false;
};

}  // namespace semistable
