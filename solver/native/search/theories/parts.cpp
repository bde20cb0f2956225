#include "search/theories/parts.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

namespace semistable {
namespace {

class Partition {
 public:
  explicit Partition(int size) : parents_(size) { std::iota(parents_.begin(), parents_.end(), 0); }

  // The lowest atom of its class.
  Atom root(Atom atom) {
    while (parents_[atom] != atom) atom = parents_[atom] = parents_[parents_[atom]];
    return atom;
  }
  void join(Atom one, Atom other) {
    one = root(one), other = root(other);
    parents_[std::max(one, other)] = std::min(one, other);
  }

 private:
  Atoms parents_;
};

std::vector<Atoms> connected_parts(const Theory& theory, const Flags& open, const Flags& possible) {
  Partition partition(theory.size());
  for (Atom atom = 0; atom < theory.size(); ++atom) {
    if (!open[atom]) continue;
    for (Atom contrary : theory.contraries(atom))
      if (open[contrary]) partition.join(atom, contrary);
    for (int rule : theory.rules(atom)) {
      const Span body = theory.body(rule);
      if (!std::all_of(body.begin(), body.end(), [&](Atom one) { return possible[one]; })) continue;
      for (Atom premise : body)
        if (open[premise]) partition.join(atom, premise);
    }
  }
  std::vector<Atoms> parts;
  std::vector<int> numbers(theory.size());
  for (Atom atom : atoms_of(open)) {
    const Atom root = partition.root(atom);
    if (root == atom) {
      numbers[root] = static_cast<int>(parts.size());
      parts.emplace_back();
    }
    parts[numbers[root]].push_back(atom);
  }
  return parts;
}

}  // namespace

std::vector<TheoryCopies> residual(const Theory& theory, const Flags& certain,
                                   const Flags& possible, bool split) {
  Flags open(theory.size());
  for (Atom atom = 0; atom < theory.size(); ++atom) open[atom] = possible[atom] && !certain[atom];
  std::vector<TheoryCopies> shapes;
  std::unordered_multimap<std::size_t, std::size_t> by_hash;
  Atoms places(theory.size(), -1);
  for (const Atoms& atoms :
       split ? connected_parts(theory, open, possible) : std::vector<Atoms>{atoms_of(open)}) {
    if (atoms.empty()) continue;
    const bool is_whole = static_cast<int>(atoms.size()) == theory.size();
    Theory part = is_whole ? theory : subtheory(theory, atoms, certain, places);
    const std::size_t hash = part.hash();
    auto [equal, end] = by_hash.equal_range(hash);
    while (equal != end && !(shapes[equal->second].first == part)) ++equal;
    if (equal == end) {
      by_hash.emplace(hash, shapes.size());
      shapes.emplace_back(std::move(part), atoms);
    } else {
      Atoms& labels = shapes[equal->second].second;
      labels.insert(labels.end(), atoms.begin(), atoms.end());
    }
  }
  return shapes;
}

std::optional<Theory> without_rules(const Theory& theory, std::int64_t most_steps) {
  for (int rule = 0; rule < theory.rule_count(); ++rule)
    if (theory.body(rule).size() != 1) return std::nullopt;
  const Atoms& assumptions = theory.assumptions();
  const int count = static_cast<int>(assumptions.size());
  Atoms places(theory.size()), last_seen(theory.size(), -1), reached;
  for (int place = 0; place < count; ++place) places[assumptions[place]] = place;
  TheoryParts parts;
  for (int place = 0; place < count; ++place) {
    parts.assumptions.push_back(place);
    reached.assign(1, assumptions[place]);
    for (std::size_t next = 0; next < reached.size(); ++next) {
      const Atom atom = reached[next];
      most_steps -= theory.targets(atom).size() + theory.uses(atom).size();
      if (most_steps < 0) return std::nullopt;
      for (Atom target : theory.targets(atom)) parts.contraries.push_back({place, places[target]});
      for (int rule : theory.uses(atom))
        if (std::exchange(last_seen[theory.head(rule)], place) != place)
          reached.push_back(theory.head(rule));
    }
  }
  return Theory(count, std::move(parts));
}

}  // namespace semistable
