#include "search/presolve/prober.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "core/components.hpp"

namespace semistable {

Prober::Prober(Labelling& labelling, const Lists& components, Limits limits, Argument query,
               Processor processor)
    : graph_(labelling.graph()),
      components_(components),
      labelling_(labelling),
      limits_(limits),
      processor_(processor),
      waiting_(graph_.size(), query < 0),
      positions_(graph_.size(), -1) {
  if (query >= 0) waiting_[query] = true;
}

void Prober::advance(Work& budget) {
  while (budget > 0 && !done()) {
    if (!explorer_) {
      open_scope(budget);
      continue;
    }
    const Work granted = std::min(budget, allowance_);
    Work left = granted;
    nodes_ -= explorer_->nodes();
    explorer_->advance(left);
    nodes_ += explorer_->nodes();
    budget -= granted - left;
    allowance_ -= granted - left;
    exclude_failures();
    latest_ = explorer_->members();
    for (Argument& member : latest_) member = scope_[member];
    if (explorer_->exhausted() || allowance_ <= 0) explorer_.reset();
  }
}

void Prober::open_scope(Work& budget) {
  while (next_ == components_.starts[component_ + 1]) ++component_;
  const Span component = components_[component_];
  const Argument centre = components_.items[next_++];
  budget -= 5;
  // Propagation alone decides an argument that lies on no cycle.
  if (!waiting_[centre] || labelling_[centre] != Label::possible || component.size() == 1) return;

  const bool whole = component.size() <= limits_.widest;
  if (whole)
    scope_.assign(component.begin(), component.end());
  else
    fill_window(centre);
  const Span scope{scope_.data(), scope_.data() + scope_.size()};
  const Numbering numbering(scope, positions_);

  // Near a window's rim everything looks defensible, so only its inner component is probed.
  const int inner = whole ? scope.size() : (scope.size() + 3) / 4;
  std::vector<Role> roles(scope.size());
  for (int i = 0; i < scope.size(); ++i) {
    const Span attackers = graph_.attackers(scope[i]);
    roles[i].candidate = labelling_[scope[i]] != Label::excluded;
    roles[i].uncovered = std::none_of(attackers.begin(), attackers.end(), [&](Argument attacker) {
      return positions_[attacker] < 0 && labelling_[attacker] != Label::excluded;
    });
    roles[i].wanted = i < inner && waiting_[scope[i]];
    if (roles[i].wanted) waiting_[scope[i]] = false;
    budget -= 40 + 5 * attackers.size();
  }
  explorer_ = Explorer::create(graph_, scope, positions_, processor_);
  if (recording_) explorer_->on_tree = [this](const std::string& tree) { record(tree); };
  scope_recorded_ = false;
  explorer_->start(Goal::credulous, roles);
  allowance_ = whole ? std::numeric_limits<Work>::max() : limits_.window_work;
}

// The centre's nearest ancestors: only they bear on its defence.
void Prober::fill_window(Argument centre) {
  scope_.assign(1, centre);
  positions_[centre] = 0;
  const auto full = [this] { return static_cast<int>(scope_.size()) >= limits_.window; };
  for (std::size_t i = 0; i < scope_.size() && !full(); ++i) {
    for (Argument attacker : graph_.attackers(scope_[i])) {
      if (full()) break;
      if (positions_[attacker] >= 0) continue;
      positions_[attacker] = static_cast<int>(scope_.size());
      scope_.push_back(attacker);
    }
  }
}

std::string Prober::take_trees() {
  recording_ = true;
  return std::exchange(trees_, {});
}

void Prober::record(const std::string& tree) {
  if (!std::exchange(scope_recorded_, true)) {
    trees_ += 'c';
    for (Argument argument : scope_) trees_ += ' ' + std::to_string(argument + 1);
    trees_ += " 0\n";
  }
  trees_ += tree;
}

void Prober::exclude_failures() {
  for (std::size_t i = 0; i < scope_.size(); ++i)
    if (!explorer_->possible(static_cast<int>(i))) labelling_.exclude(scope_[i]);
  labelling_.propagate();
}

}  // namespace semistable
