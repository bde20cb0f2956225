#include "proofs/clauses.hpp"

#include <algorithm>

namespace semistable {
namespace {

void normalise(Clause& clause) {
  std::sort(clause.begin(), clause.end());
  clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
}

std::uint64_t hash_of(const Clause& normalised) {
  std::uint64_t hash = 0;
  for (int literal : normalised) hash = (hash + literal) * 0x9e3779b97f4a7c15u ^ hash >> 29;
  return hash;
}

std::int64_t bytes_of(const Clause& clause) {
  return clause.size() == 2 ? 32 : 112 + 4 * clause.size();
}

}  // namespace

void Clauses::add(Clause clause) {
  const auto holds = [this](int literal) { return is_true(literal); };
  if (refuted_ || std::any_of(clause.begin(), clause.end(), holds)) return;
  normalise(clause);
  const std::uint64_t hash = hash_of(clause);
  const auto open = [this](int literal) { return !is_false(literal); };
  const auto count = std::partition(clause.begin(), clause.end(), open) - clause.begin();
  if (count == 0) {
    refuted_ = true;
  } else if (count == 1) {
    assign(clause[0]);
    refuted_ = !propagate(trail_.size() - 1);
  } else {
    const int one = clause[0], other = clause[1];
    if (count == 2) clause.resize(2);
    bytes_ += bytes_of(clause);
    Clause* stored = count == 2 ? nullptr : &long_clauses_.emplace(hash, std::move(clause))->second;
    watches_[index(one)].push_back({other, stored});
    watches_[index(other)].push_back({one, stored});
  }
}

bool Clauses::implies(const Clause& lemma) {
  const std::size_t facts = trail_.size();
  bool conflict = refuted_;
  for (int literal : lemma) {
    conflict |= is_true(literal);
    if (!conflict && !is_false(literal)) assign(-literal);
  }
  conflict = conflict || !propagate(facts);
  for (; trail_.size() > facts; trail_.pop_back())
    values_[index(trail_.back())] = values_[index(-trail_.back())] = 0;
  return conflict;
}

void Clauses::forget(Clause clause) {
  normalise(clause);
  for (auto [entry, end] = long_clauses_.equal_range(hash_of(clause)); entry != end; ++entry) {
    Clause& stored = entry->second;
    const auto listed = [&](int one) {
      return std::binary_search(clause.begin(), clause.end(), one);
    };
    if (stored.size() != clause.size() || !std::all_of(stored.begin(), stored.end(), listed))
      continue;
    for (int watched : {stored[0], stored[1]}) {
      std::vector<Watch>& watches = watches_[index(watched)];
      const auto is_own = [&](const Watch& watch) { return watch.clause == &stored; };
      watches.erase(std::remove_if(watches.begin(), watches.end(), is_own), watches.end());
    }
    bytes_ -= bytes_of(stored);
    long_clauses_.erase(entry);
    return;
  }
}

void Clauses::assign(int literal) {
  values_[index(literal)] = 1;
  values_[index(-literal)] = -1;
  trail_.push_back(literal);
}

// Propagates the trail from this place on. Returns false at a conflict.
bool Clauses::propagate(std::size_t from) {
  for (; from < trail_.size(); ++from)
    if (!visit_watchers(-trail_[from])) return false;
  return true;
}

// A long clause is watched by its first two literals.
bool Clauses::visit_watchers(int falsified) {
  std::vector<Watch>& watches = watches_[index(falsified)];
  for (std::size_t i = 0; i < watches.size(); ++i) {
    Watch& watch = watches[i];
    if (is_true(watch.other)) continue;
    if (watch.clause) {
      Clause& clause = *watch.clause;
      if (clause[0] == falsified) std::swap(clause[0], clause[1]);
      watch.other = clause[0];
      if (is_true(watch.other)) continue;
      const auto open = [this](int literal) { return !is_false(literal); };
      const auto next = std::find_if(clause.begin() + 2, clause.end(), open);
      if (next != clause.end()) {
        std::swap(clause[1], *next);
        watches_[index(clause[1])].push_back(watch);
        watches[i--] = watches.back();
        watches.pop_back();
        continue;
      }
    }
    if (is_false(watch.other)) return false;
    assign(watch.other);
  }
  return true;
}

}  // namespace semistable
