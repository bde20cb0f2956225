#include "search/decomposition/maximal.hpp"

#include <algorithm>
#include <utility>

namespace semistable {
namespace {

enum Quality : std::uint8_t { kNone, kAsGood, kBetter };

}  // namespace

MaximalCompiler::MaximalCompiler(const LabellingCompiler& all, bool range, CircuitLimits limits)
    : labellings_(all),
      all_(all.circuit()),
      range_(range),
      limits_(limits),
      live_(all_.row_count()),
      quality_(all_.row_count()) {
  circuit_.size = all_.size;
  states_[0] = {State{0, 0}};
  live_.back() = !all_.is_empty();
  for (auto edge = all_.edges.rbegin(); edge != all_.edges.rend(); ++edge)
    if (live_[edge->row]) live_[edge->left] = live_[std::max(edge->right, 0)] = true;
  work_ = 5 * all_.edges.size();
}

void MaximalCompiler::advance(Work& budget) {
  while (!done() && work_ < budget) {
    const Work before = work_;
    if (lefts_ == nullptr)
      open_table();
    else if (next_left_ < lefts_->size())
      extend_all(next_left_++);
    else
      close_table();
    table_work_ += work_ - before;
    gave_up_ = table_work_ > limits_.table_work || circuit_.edges.size() > limits_.edges;
  }
  budget -= std::exchange(work_, 0);
}

// Returns one bit for each argument of the row's scope that is outside the range, or no member.
std::uint64_t MaximalCompiler::not_counting(Circuit::Row row) const {
  const std::uint64_t key = labellings_.key(row);
  return (range_ ? key >> 1 : key >> 1 | key) & LabellingCompiler::kLowBits;
}

void MaximalCompiler::open_table() {
  const int table = circuit_.tables.size();
  next_left_ = table_work_ = 0;
  operands_ = all_.tables[table];
  lefts_ = &states_[operands_.left];
  rights_ = &states_[operands_.right];
  const Circuit::Row first_left = all_.first_row(operands_.left);
  edges_from_.assign(all_.tables[operands_.left].rows_end - first_left, {});
  for (auto i = all_.tables[table - 1].edges_end; i < operands_.edges_end; ++i)
    if (live_[all_.edges[i].row])
      edges_from_[all_.edges[i].left - first_left].push_back(all_.edges[i]);
  rights_with_ = {};
  for (std::size_t right = 0; right < rights_->size(); ++right)
    rights_with_[(*rights_)[right][0]].push_back(right);
  work_ += 500 + 50 * (edges_from_.size() + rights_->size());
}

void MaximalCompiler::extend_all(Circuit::Row left) {
  for (const Edge& edge : edges_from_[(*lefts_)[left][0] - all_.first_row(operands_.left)])
    for (Circuit::Row right : rights_with_[std::max(edge.right, 0)]) extend(edge, left, right);
}

void MaximalCompiler::close_table() {
  lefts_ = nullptr;
  std::vector<State> states(rows_.size());
  while (!rows_.empty()) {
    auto entry = rows_.extract(rows_.begin());
    states[entry.mapped()] = std::move(entry.key());
  }
  for (int used : {operands_.left, operands_.right})
    if (used != 0) states_.erase(used);
  const Circuit::Row end = circuit_.row_count() + states.size();
  states_[circuit_.tables.size()] = std::move(states);
  circuit_.tables.push_back({operands_.left, operands_.right, end, circuit_.edges.size()});
}

// Follows the candidate's edge from two states, and every edge that a counterexample could take.
void MaximalCompiler::extend(const Edge& edge, Circuit::Row left, Circuit::Row right) {
  const State &from = (*lefts_)[left], &beside = (*rights_)[right];
  for (auto other = beside.begin() + 1; other != beside.end(); ++other)
    quality_[*other / 2] = kAsGood + *other % 2;
  const std::uint64_t allowed = not_counting(edge.row);
  const Circuit::Row first_left = all_.first_row(operands_.left);
  State state(1, edge.row);
  for (auto other = from.begin() + 1; other != from.end(); ++other) {
    const std::vector<Edge>& edges = edges_from_[*other / 2 - first_left];
    for (const Edge& own : edges) {
      int quality = quality_[std::max(own.right, 0)];
      if (quality == kNone || not_counting(own.row) & ~allowed) continue;
      if (*other % 2 || (own.forgets() && counts(own.label()) && !counts(edge.label())))
        quality = kBetter;
      if (quality_[own.row] == kNone) state.push_back(own.row);
      quality_[own.row] = std::max<int>(quality_[own.row], quality);
    }
    work_ += 5 + 4 * edges.size();
  }
  const bool is_beaten = quality_[edge.row] == kBetter;
  std::sort(state.begin() + 1, state.end());
  for (auto other = state.begin() + 1; other != state.end(); ++other)
    *other = 2 * *other + (std::exchange(quality_[*other], kNone) == kBetter);
  for (auto other = beside.begin() + 1; other != beside.end(); ++other)
    quality_[*other / 2] = kNone;
  work_ += 100 + 15 * state.size() + 2 * beside.size();
  if (is_beaten) return;
  const Circuit::Row row = rows_.try_emplace(std::move(state), rows_.size()).first->second;
  circuit_.edges.push_back(
      {circuit_.row_count() + row, circuit_.first_row(operands_.left) + left,
       edge.forgets() ? edge.right : circuit_.first_row(operands_.right) + right});
}

}  // namespace semistable
