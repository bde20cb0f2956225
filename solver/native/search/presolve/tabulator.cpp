#include "search/presolve/tabulator.hpp"

#include <set>
#include <utility>

#include "core/components.hpp"

namespace semistable {
namespace {

constexpr std::size_t kMostRoomBytes = 4 << 20;

Mask empty_mask(std::size_t size) { return Mask((size + 63) / 64); }
bool has(const Mask& mask, int bit) { return mask[bit >> 6] >> (bit & 63) & 1; }
void add(Mask& mask, int bit) { mask[bit >> 6] |= std::uint64_t{1} << (bit & 63); }

void merge(Mask& mask, const Mask& other) {
  for (std::size_t w = 0; w < other.size(); ++w) mask[w] |= other[w];
}

template <class Visit>
void each_bit(const Mask& mask, Visit visit) {
  for (std::size_t w = 0; w < mask.size(); ++w)
    for (std::uint64_t rest = mask[w]; rest != 0; rest &= rest - 1)
      visit(64 * w + __builtin_ctzll(rest));
}

}  // namespace

Tabulator::Tabulator(const Graph& graph, const Lists& blocks, Processor processor)
    : graph_(graph),
      blocks_(blocks),
      processor_(processor),
      block_of_(graph.size()),
      place_(graph.size()),
      positions_(graph.size(), -1),
      numbers_(blocks.size()) {
  for (int block = 0; block < blocks.size(); ++block) {
    for (int i = 0; i < blocks[block].size(); ++i) {
      block_of_[blocks[block][i]] = block;
      place_[blocks[block][i]] = i;
    }
  }
}

std::vector<int> Tabulator::parents(int block) const {
  std::set<int> parents;
  int last = block;
  for (Argument target : blocks_[block])
    for (Argument attacker : graph_.attackers(target))
      if (block_of_[attacker] != block && block_of_[attacker] != last)
        parents.insert(last = block_of_[attacker]);
  return {parents.begin(), parents.end()};
}

Tabulator::Room& Tabulator::enter(int block) {
  if (const auto known = rooms_.find(block); known != rooms_.end()) return known->second;
  if (room_bytes_ > kMostRoomBytes) {
    rooms_.clear();
    room_bytes_ = 0;
  }
  Room& room = rooms_[block];
  const Span scope = blocks_[block];
  const Numbering numbering(scope, positions_);
  room.explorer = Explorer::create(graph_, scope, positions_, processor_);
  const std::size_t row_bytes = 64 + scope.size() / 8;
  room_bytes_ += 8192 + 2 * scope.size() * row_bytes;
  int parent = block;
  std::vector<Mask>* rows = nullptr;
  for (int i = 0; i < scope.size(); ++i) {
    for (Argument attacker : graph_.attackers(scope[i])) {
      if (block_of_[attacker] == block) continue;
      if (block_of_[attacker] != parent) {
        parent = block_of_[attacker];
        rows = &room.targets[parent];
        if (rows->empty()) room_bytes_ += blocks_[parent].size() * row_bytes;
        rows->resize(blocks_[parent].size());
      }
      Mask& row = (*rows)[place_[attacker]];
      if (row.empty()) row = empty_mask(scope.size());
      add(row, i);
    }
    opening_work_ += 100 + 8 * graph_.attackers(scope[i]).size();
  }
  return room;
}

void Tabulator::open(int block, const std::vector<int>& given, Goal goal) {
  const Room& room = enter(block);
  block_ = block;
  explorer_ = room.explorer.get();
  const int size = blocks_[block].size();
  Mask attacked = empty_mask(size), barred = attacked;
  for (int number : given) {
    const auto& [parent, members, undecided] = choices_.at(number);
    const std::vector<Mask>& rows = room.targets.at(parent);
    for (Argument member : members) merge(attacked, rows[place_[member]]);
    each_bit(undecided, [&](int position) { merge(barred, rows[position]); });
    opening_work_ += 4 * rows.size();
  }
  merge(barred, attacked);
  std::vector<Role> roles(size);
  for (int i = 0; i < size; ++i) roles[i] = {!has(barred, i), !has(attacked, i)};
  explorer_->start(goal, roles);
  options_.clear();
  opening_work_ += 10 * size;
}

void Tabulator::advance(Work& budget) {
  if (done()) return;
  nodes_ -= explorer_->nodes();
  while (explorer_->advance(budget)) {
    record_option();
    budget -= 1000 + 5 * blocks_[block_].size();
  }
  nodes_ += explorer_->nodes();
  budget -= std::exchange(opening_work_, 0);
}

void Tabulator::record_option() {
  Choice choice{block_, explorer_->members(), empty_mask(blocks_[block_].size())};
  for (Argument& member : choice.members) member = blocks_[block_][member];
  for (int position : explorer_->uncovered()) add(choice.undecided, position);
  const auto [known, fresh] =
      numbers_[block_].try_emplace({choice.members, choice.undecided}, choices_.size());
  if (fresh) choices_.push_back(std::move(choice));
  options_.push_back(known->second);
}

std::pair<std::vector<int>, std::vector<std::vector<int>>> Tabulator::cover_classes() const {
  std::vector<int> class_of(graph_.size());
  std::vector<std::vector<int>> classes;
  for (int block = 0; block < blocks_.size(); ++block) {
    std::vector<int> own;
    std::vector<Mask> missing(blocks_[block].size(), empty_mask(numbers_[block].size()));
    for (const auto& [_, number] : numbers_[block]) {
      each_bit(choices_[number].undecided,
               [&](int position) { add(missing[position], own.size()); });
      own.push_back(number);
    }
    std::map<Mask, int> class_with;
    for (Argument argument : blocks_[block]) {
      const auto [known, fresh] = class_with.try_emplace(missing[place_[argument]], classes.size());
      class_of[argument] = known->second;
      if (!fresh) continue;
      std::vector<int>& covering = classes.emplace_back();
      for (std::size_t i = 0; i < own.size(); ++i)
        if (!has(known->first, i)) covering.push_back(own[i]);
    }
  }
  return {std::move(class_of), std::move(classes)};
}

}  // namespace semistable
