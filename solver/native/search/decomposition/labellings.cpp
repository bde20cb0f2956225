#include "search/decomposition/labellings.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace semistable {
namespace {

constexpr int kJustified = 4, kLabel = 3, kImpossible = -1;
constexpr Work kWorkPerEdge = 45;

}  // namespace

LabellingCompiler::LabellingCompiler(const Elimination& elimination, Kind kind,
                                     CircuitLimits limits)
    : graph_(elimination.graph()),
      order_(elimination.order()),
      kind_(kind),
      limits_(limits),
      rank_(graph_.size()),
      buckets_(graph_.size() + 1) {
  if (order_.size() != rank_.size()) throw std::invalid_argument("the elimination is not whole");
  circuit_.size = graph_.size();
  for (std::size_t rank = 0; rank < order_.size(); ++rank) rank_[order_[rank]] = rank;
}

void LabellingCompiler::advance(Work& budget) {
  while (!done() && work_ < budget) take_next();
  budget -= std::exchange(work_, 0);
}

// Joins one more table of the present bucket, or eliminates its argument once there is none.
void LabellingCompiler::take_next() {
  if (std::vector<Part>& bucket = buckets_[next_]; !bucket.empty()) {
    join_part(bucket.back());
    bucket.pop_back();
  } else if (next_ == order_.size()) {
    finished_ = true;
  } else {
    const Argument argument = order_[next_];
    const auto is_later = [&](Argument other) { return rank_[other] > rank_[argument]; };
    for (Argument attacker : graph_.attackers(argument))
      if (is_later(attacker)) join_attacks(argument, attacker);
    for (Argument target : graph_.targets(argument))
      if (is_later(target) && !graph_.attacks(target, argument)) join_attacks(argument, target);
    if (current_.scope.empty()) join_attacks(argument, argument);
    if (done()) return;
    forget(argument);
    int earliest = order_.size();
    for (const Place& place : current_.scope) earliest = std::min(earliest, rank_[place.argument]);
    buckets_[earliest].push_back(std::exchange(current_, {}));
    buckets_[next_++] = {};
  }
}

// The three bits of an argument with this label, before any other argument attacks it.
int LabellingCompiler::state(Argument argument, int label) const {
  const bool loop = graph_.attacks(argument, argument);
  if (label == Circuit::kIn) return loop ? kImpossible : label | kJustified;
  if (label == Circuit::kOut) return label;
  if (kind_ == Kind::stable) return kImpossible;
  return kind_ != Kind::complete || loop ? label | kJustified : label;
}

int LabellingCompiler::after_attack(int attacker_label, int target_state) const {
  const int label = target_state & kLabel;
  if (attacker_label == Circuit::kOut) return target_state;
  if (attacker_label == Circuit::kIn)
    return label == Circuit::kOut ? target_state | kJustified : kImpossible;
  if (label == Circuit::kIn) return kind_ == Kind::conflict_free ? target_state : kImpossible;
  return label == Circuit::kUndecided ? target_state | kJustified : target_state;
}

// Joins the table of the attacks between two arguments, or of the labels of a single one.
void LabellingCompiler::join_attacks(Argument one, Argument other) {
  const bool alone = one == other;
  const bool forth = !alone && graph_.attacks(one, other);
  const bool back = !alone && graph_.attacks(other, one);
  Rows rows;
  for (int label = 0; label < 3; ++label)
    for (int other_label = 0; other_label < (alone ? 1 : 3); ++other_label) {
      int own = state(one, label), others = alone ? 0 : state(other, other_label);
      if (own == kImpossible || others == kImpossible) continue;
      if (back) own = after_attack(other_label, own);
      if (forth) others = after_attack(label, others);
      if (own != kImpossible && others != kImpossible) rows.emplace_back(own | others << 3, 0);
    }
  join(0, alone ? Scope{{one, 0}} : Scope{{one, back}, {other, forth}}, rows);
}

void LabellingCompiler::join_part(const Part& part) {
  if (current_.table == 0) {
    current_ = part;
    return;
  }
  Rows rows;
  for (auto row = circuit_.first_row(part.table); row < circuit_.tables[part.table].rows_end; ++row)
    rows.emplace_back(keys_[row], row);
  join(part.table, part.scope, rows);
}

// Two rows join if they agree on the labels that they share. Either may justify a label.
void LabellingCompiler::join(int table, const Scope& scope, Rows& rows) {
  if (done()) return;
  Scope& joined = current_.scope;
  std::uint64_t shared = 0, due = 0;
  std::vector<int> shifts;
  for (const Place& place : scope) {
    const auto is_same = [&](const Place& own) { return own.argument == place.argument; };
    const std::size_t at = std::find_if(joined.begin(), joined.end(), is_same) - joined.begin();
    if (at > kWidest) throw std::invalid_argument("the elimination is too wide");
    if (at < joined.size())
      shared |= std::uint64_t{kLabel} << 3 * at;
    else
      joined.push_back({place.argument, 0});
    shifts.push_back(3 * at);
    joined[at].attackers += place.attackers;
    const int loops = graph_.attacks(place.argument, place.argument);
    // Once all attackers are in the table, a label that is not justified never will be.
    if (joined[at].attackers + loops == graph_.attackers(place.argument).size())
      due |= std::uint64_t{kJustified} << 3 * at;
  }
  for (auto& row : rows) {
    const std::uint64_t key = std::exchange(row.first, 0);
    for (std::size_t i = 0; i < shifts.size(); ++i) row.first |= (key >> 3 * i & 7) << shifts[i];
  }
  const auto by_shared = [&](const auto& a, const auto& b) {
    return (a.first & shared) < (b.first & shared);
  };
  std::stable_sort(rows.begin(), rows.end(), by_shared);
  Work work = 400 + kWorkPerEdge * rows.size();
  const Circuit::Row end = circuit_.tables[current_.table].rows_end;
  for (auto left = circuit_.first_row(current_.table); left < end && !gave_up_; ++left) {
    const auto [first, last] =
        std::equal_range(rows.begin(), rows.end(), std::pair{keys_[left], 0}, by_shared);
    for (auto right = first; right != last; ++right)
      if (const std::uint64_t key = keys_[left] | right->first; (key & due) == due)
        candidates_.push_back({key, {0, left, right->second}});
    work += kWorkPerEdge * (last - first) + 10;
    gave_up_ = work > limits_.table_work;
  }
  work_ += work;
  close_table(table);
}

void LabellingCompiler::forget(Argument argument) {
  Scope& scope = current_.scope;
  const auto place = std::find_if(scope.begin(), scope.end(),
                                  [&](const Place& own) { return own.argument == argument; });
  const int shift = 3 * (place - scope.begin());
  scope.erase(place);
  const Circuit::Row end = circuit_.tables[current_.table].rows_end;
  for (auto left = circuit_.first_row(current_.table); left < end; ++left) {
    const std::uint64_t key = keys_[left], below = key & ((std::uint64_t{1} << shift) - 1);
    if (key >> shift & kJustified)
      candidates_.push_back({key >> shift >> 3 << shift | below,
                             Circuit::Edge::forgetting(0, left, argument, key >> shift & kLabel)});
  }
  work_ += 200 + kWorkPerEdge * candidates_.size();
  close_table(0);
}

// Makes a table of the candidates, with one row for each of their keys.
void LabellingCompiler::close_table(int right) {
  std::stable_sort(candidates_.begin(), candidates_.end(),
                   [](const Candidate& a, const Candidate& b) { return a.key < b.key; });
  const std::size_t first = keys_.size();
  for (auto [key, edge] : candidates_) {
    if (keys_.size() == first || keys_.back() != key) keys_.push_back(key);
    edge.row = keys_.size() - 1;
    circuit_.edges.push_back(edge);
  }
  finished_ = candidates_.empty();  // There is no labelling at all.
  gave_up_ |= circuit_.edges.size() > limits_.edges;
  candidates_.clear();
  circuit_.tables.push_back(
      {current_.table, right, static_cast<Circuit::Row>(keys_.size()), circuit_.edges.size()});
  current_.table = circuit_.tables.size() - 1;
}

}  // namespace semistable
