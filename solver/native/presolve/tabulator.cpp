#include "presolve/tabulator.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "graph/components.hpp"

namespace semistable {
namespace {

using Mask = std::vector<std::uint64_t>;

Mask empty_mask(int size) { return Mask((size + 63) / 64); }
bool has(const Mask& mask, int bit) { return mask[bit >> 6] >> (bit & 63) & 1; }
void add(Mask& mask, int bit) { mask[bit >> 6] |= std::uint64_t{1} << (bit & 63); }

void merge(Mask& mask, const Mask& other) {
  for (std::size_t w = 0; w < other.size(); ++w) mask[w] |= other[w];
}

bool within(const Mask& mask, const Mask& other) {
  for (std::size_t w = 0; w < mask.size(); ++w)
    if (mask[w] & ~other[w]) return false;
  return true;
}

}  // namespace

Tabulator::Tabulator(const Graph& graph, const Lists& blocks, std::size_t most, bool vectors)
    : graph_(graph),
      blocks_(blocks),
      most_(most),
      vectors_(vectors),
      block_of_(graph.size()),
      place_(graph.size()),
      positions_(graph.size(), -1) {
  for (int block = 0; block < blocks.size(); ++block) {
    for (int i = 0; i < blocks[block].size(); ++i) {
      block_of_[blocks[block][i]] = block;
      place_[blocks[block][i]] = i;
    }
  }
}

void Tabulator::advance(Work& budget) {
  while (budget > 0 && !done()) {
    if (!explorer_) {
      open_block(budget);
    } else if (explorer_->exhausted()) {
      open_context(budget);
    } else {
      nodes_ -= explorer_->nodes();
      const bool found = explorer_->advance(budget);
      nodes_ += explorer_->nodes();
      if (found) record_choice();
      if (found) budget -= 500 + 5 * blocks_[block_].size();
      if (explorer_->exhausted()) close_context();
    }
  }
}

// The contexts are all combinations of the attacking blocks' choices. Some may never occur
// together; such a context is never used, and does no harm.
void Tabulator::open_block(Work& budget) {
  const Span block = blocks_[block_];
  const Numbering numbering(block, positions_);
  explorer_ = Explorer::create(graph_, block, positions_, vectors_);
  context_with_.clear();
  choice_with_.clear();

  std::set<int> attacking;
  int last = block_;
  for (Argument target : block) {
    for (Argument attacker : graph_.attackers(target))
      if (block_of_[attacker] != last) attacking.insert(last = block_of_[attacker]);
    budget -= 100 + 5 * graph_.attackers(target).size();
  }
  attacking.erase(block_);

  waiting_.assign(1, {{}, empty_mask(block.size()), empty_mask(block.size())});
  for (int earlier : attacking) {
    const std::vector<Influence> added = influences_of(earlier, budget);
    overflowed_ = contexts_.size() + waiting_.size() * added.size() > most_;
    if (overflowed_) return;
    std::vector<Influence> combined;
    for (const Influence& before : waiting_) {
      for (const Influence& more : added) {
        Influence& both = combined.emplace_back(before);
        if (added.size() > 1) both.given.push_back(more.given[0]);
        merge(both.attacked, more.attacked);
        merge(both.barred, more.barred);
      }
    }
    waiting_ = std::move(combined);
    budget -= 100 * waiting_.size();
  }
}

std::vector<Tabulator::Influence> Tabulator::influences_of(int earlier, Work& budget) const {
  const Mask nothing = empty_mask(blocks_[block_].size());
  std::vector<Mask> targets(blocks_[earlier].size(), nothing);
  for (Argument attacker : blocks_[earlier]) {
    for (Argument target : graph_.targets(attacker))
      if (positions_[target] >= 0) add(targets[place_[attacker]], positions_[target]);
    budget -= 30 + graph_.targets(attacker).size();
  }
  std::vector<Influence> influences;
  for (int number = first_choices_[earlier]; number < first_choices_[earlier + 1]; ++number) {
    const auto& [members, undecided] = choices_[number];
    Influence& influence = influences.emplace_back(Influence{{number}, nothing, nothing});
    for (Argument member : members) merge(influence.attacked, targets[place_[member]]);
    for (Argument other : undecided) merge(influence.barred, targets[place_[other]]);
    budget -= 100 + 5 * (members.size() + undecided.size());
  }
  return influences;
}

void Tabulator::open_context(Work& budget) {
  auto [given, attacked, barred] = std::move(waiting_.back());
  waiting_.pop_back();
  merge(barred, attacked);
  contexts_.push_back({std::move(given), {}});
  const auto [known, fresh] = context_with_.try_emplace({attacked, barred}, contexts_.size() - 1);
  budget -= 300;
  if (!fresh) {
    contexts_.back().options = contexts_[known->second].options;
    return close_context();
  }
  std::vector<Role> roles(blocks_[block_].size());
  for (int i = 0; i < blocks_[block_].size(); ++i) roles[i] = {!has(barred, i), !has(attacked, i)};
  explorer_->start(Goal::preferred, roles);
  budget -= 10 * roles.size();
}

void Tabulator::record_choice() {
  Choice choice{explorer_->members(), explorer_->uncovered()};
  for (Arguments* arguments : {&choice.members, &choice.undecided})
    for (Argument& argument : *arguments) argument = blocks_[block_][argument];
  const auto [known, fresh] =
      choice_with_.try_emplace({choice.members, choice.undecided}, choices_.size());
  if (fresh) choices_.push_back(std::move(choice));
  contexts_.back().options.push_back(known->second);
  overflowed_ = choices_.size() > most_;
}

void Tabulator::close_context() {
  if (!waiting_.empty()) return;
  first_choices_.push_back(static_cast<int>(choices_.size()));
  explorer_.reset();
  ++block_;
}

std::pair<std::vector<int>, std::vector<std::vector<int>>> Tabulator::cover_classes() const {
  std::vector<int> class_of(graph_.size());
  std::vector<std::vector<int>> classes;
  for (int block = 0; block < blocks_.size(); ++block) {
    const int first = first_choices_[block], count = first_choices_[block + 1] - first;
    std::vector<Mask> missing(blocks_[block].size(), empty_mask(count));
    for (int i = 0; i < count; ++i)
      for (Argument argument : choices_[first + i].undecided) add(missing[place_[argument]], i);
    std::map<Mask, int> class_with;
    for (Argument argument : blocks_[block]) {
      const auto [known, fresh] = class_with.try_emplace(missing[place_[argument]], classes.size());
      class_of[argument] = known->second;
      if (!fresh) continue;
      std::vector<int>& covering = classes.emplace_back();
      for (int i = 0; i < count; ++i)
        if (!has(known->first, i)) covering.push_back(first + i);
    }
  }
  return {std::move(class_of), std::move(classes)};
}

std::vector<Arguments> Tabulator::semi_stable() const {
  std::vector<const Choice*> sorted;
  for (const Choice& choice : choices_) sorted.push_back(&choice);
  std::stable_sort(sorted.begin(), sorted.end(), [](const Choice* one, const Choice* other) {
    return one->undecided.size() < other->undecided.size();
  });
  std::set<Mask> minimal;
  std::vector<Arguments> extensions;
  for (const Choice* choice : sorted) {
    Mask undecided = empty_mask(graph_.size());
    for (Argument argument : choice->undecided) add(undecided, argument);
    const auto beats = [&](const Mask& other) { return within(other, undecided); };
    if (!minimal.count(undecided) && std::any_of(minimal.begin(), minimal.end(), beats)) continue;
    minimal.insert(std::move(undecided));
    extensions.push_back(choice->members);
  }
  return extensions;
}

}  // namespace semistable
