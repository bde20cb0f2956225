#include "search/presolve/tabulator.hpp"

#include <set>
#include <utility>

#include "core/components.hpp"
#include "core/platform.hpp"

namespace semistable {
namespace {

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
      visit(64 * w + lowest_bit(rest));
}

}  // namespace

Tabulator::Tabulator(const Graph& graph, const Lists& sccs, Processor processor,
                     std::size_t cache_bytes)
    : graph_(graph),
      sccs_(sccs),
      processor_(processor),
      cache_bytes_(cache_bytes),
      scc_of_(graph.size()),
      place_(graph.size()),
      positions_(graph.size(), -1),
      numbers_(sccs.size()) {
  for (int scc = 0; scc < sccs.size(); ++scc) {
    for (int i = 0; i < sccs[scc].size(); ++i) {
      scc_of_[sccs[scc][i]] = scc;
      place_[sccs[scc][i]] = i;
    }
  }
}

std::vector<int> Tabulator::parents(int scc) const {
  std::set<int> parents;
  int last = scc;
  for (Argument target : sccs_[scc])
    for (Argument attacker : graph_.attackers(target))
      if (scc_of_[attacker] != scc && scc_of_[attacker] != last)
        parents.insert(last = scc_of_[attacker]);
  return {parents.begin(), parents.end()};
}

Tabulator::Scope& Tabulator::enter(int scc) {
  if (const auto known = cache_.find(scc); known != cache_.end()) return known->second;
  if (cached_bytes_ > cache_bytes_) {
    cache_.clear();
    cached_bytes_ = 0;
  }
  Scope& cached = cache_[scc];
  const Span scope = sccs_[scc];
  const Numbering numbering(scope, positions_);
  cached.explorer = Explorer::create(graph_, scope, positions_, processor_);
  const std::size_t row_bytes = 64 + scope.size() / 8;
  cached_bytes_ += 8192 + 2 * scope.size() * row_bytes;
  int parent = scc;
  std::vector<Mask>* rows = nullptr;
  for (int i = 0; i < scope.size(); ++i) {
    for (Argument attacker : graph_.attackers(scope[i])) {
      if (scc_of_[attacker] == scc) continue;
      if (scc_of_[attacker] != parent) {
        parent = scc_of_[attacker];
        rows = &cached.targets[parent];
        if (rows->empty()) cached_bytes_ += sccs_[parent].size() * row_bytes;
        rows->resize(sccs_[parent].size());
      }
      Mask& row = (*rows)[place_[attacker]];
      if (row.empty()) row = empty_mask(scope.size());
      add(row, i);
    }
    setup_work_ += 100 + 8 * graph_.attackers(scope[i]).size();
  }
  return cached;
}

void Tabulator::open(int scc, const std::vector<int>& given, Goal goal) {
  const Scope& cached = enter(scc);
  scc_ = scc;
  explorer_ = cached.explorer.get();
  const int size = sccs_[scc].size();
  Mask attacked = empty_mask(size), excluded = attacked;
  for (int number : given) {
    const auto& [parent, members, undecided] = choices_.at(number);
    const std::vector<Mask>& rows = cached.targets.at(parent);
    for (Argument member : members) merge(attacked, rows[place_[member]]);
    each_bit(undecided, [&](int position) { merge(excluded, rows[position]); });
    setup_work_ += 4 * rows.size();
  }
  merge(excluded, attacked);
  std::vector<Role> roles(size);
  for (int i = 0; i < size; ++i) roles[i] = {!has(excluded, i), !has(attacked, i)};
  if (recording_) explorer_->on_tree = [this](std::string tree) { tree_ = std::move(tree); };
  explorer_->start(goal, roles);
  options_.clear();
  setup_work_ += 10 * size;
}

void Tabulator::advance(Work& budget) {
  if (done()) return;
  nodes_ -= explorer_->nodes();
  while (explorer_->advance(budget)) {
    record_option();
    budget -= 1000 + 5 * sccs_[scc_].size();
  }
  nodes_ += explorer_->nodes();
  budget -= std::exchange(setup_work_, 0);
}

std::string Tabulator::take_tree() {
  recording_ = true;
  return std::exchange(tree_, {});
}

void Tabulator::record_option() {
  Choice choice{scc_, explorer_->members(), empty_mask(sccs_[scc_].size())};
  for (Argument& member : choice.members) member = sccs_[scc_][member];
  for (int position : explorer_->uncovered()) add(choice.undecided, position);
  const auto [known, fresh] =
      numbers_[scc_].try_emplace({choice.members, choice.undecided}, choices_.size());
  if (fresh) choices_.push_back(std::move(choice));
  options_.push_back(known->second);
}

std::pair<std::vector<int>, std::vector<std::vector<int>>> Tabulator::cover_classes() const {
  std::vector<int> class_of(graph_.size());
  std::vector<std::vector<int>> classes;
  for (int scc = 0; scc < sccs_.size(); ++scc) {
    std::vector<int> own;
    std::vector<Mask> missing(sccs_[scc].size(), empty_mask(numbers_[scc].size()));
    for (const auto& [_, number] : numbers_[scc]) {
      each_bit(choices_[number].undecided,
               [&](int position) { add(missing[position], own.size()); });
      own.push_back(number);
    }
    std::map<Mask, int> class_with;
    for (Argument argument : sccs_[scc]) {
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
