#include "model/substitution.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>

namespace semistable {
namespace {

// Union-find over literals. The highest variable of a class leads it.
class Classes {
 public:
  explicit Classes(int variables) : parents_(variables + 1) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  int leader(int literal) {
    while (parent(literal) != literal) {
      const int grandparent = parent(parent(literal));
      link(literal, grandparent);
      literal = grandparent;
    }
    return literal;
  }

  // A literal is not merged with its negation: the constraints themselves then have no solution.
  void merge(int one, int other) {
    one = leader(one), other = leader(other);
    if (std::abs(one) < std::abs(other)) link(one, other);
    if (std::abs(other) < std::abs(one)) link(other, one);
  }

 private:
  int parent(int literal) const { return literal > 0 ? parents_[literal] : -parents_[-literal]; }
  void link(int literal, int to) { parents_[std::abs(literal)] = literal > 0 ? to : -to; }

  std::vector<int> parents_;
};

// For each argument, one with the same attackers. That is itself for the first of them.
Arguments twins(const Graph& graph) {
  Arguments twins(graph.size());
  Arguments by_hash(2 * static_cast<std::size_t>(graph.size()), -1);  // With linear probing.
  for (Argument i = 0; i < graph.size(); ++i) {
    const Span own = graph.attackers(i);
    twins[i] = i;
    if (own.size() <= 1) continue;
    std::uint64_t hash = 0;
    for (Argument attacker : own) hash = (hash + attacker + 1) * 0x9E3779B97F4A7C15u;
    const auto differs = [&](Argument one) {
      const Span other = graph.attackers(one);
      return !std::equal(own.begin(), own.end(), other.begin(), other.end());
    };
    std::size_t place = (hash >> 32) * by_hash.size() >> 32;
    while (by_hash[place] >= 0 && differs(by_hash[place])) place = (place + 1) % by_hash.size();
    if (by_hash[place] < 0) by_hash[place] = i;
    twins[i] = by_hash[place];
  }
  return twins;
}

// Those whose attackers all get an attack in return, or are such arguments themselves.
Arguments always_in_range(const Graph& graph) {
  Arguments found, target_of(graph.size(), -1), attacker_of(graph.size(), -1);
  std::vector<int> doubtful(graph.size());
  for (Argument i = 0; i < graph.size(); ++i) {
    for (Argument j : graph.targets(i)) target_of[j] = i;
    for (Argument j : graph.attackers(i)) doubtful[i] += j == i || target_of[j] != i;
    if (doubtful[i] == 0) found.push_back(i);
  }
  for (std::size_t next = 0; next < found.size(); ++next) {
    const Argument j = found[next];
    for (Argument i : graph.attackers(j)) attacker_of[i] = j;
    for (Argument i : graph.targets(j))
      if ((j == i || attacker_of[i] != j) && --doubtful[i] == 0) found.push_back(i);
  }
  return found;
}

}  // namespace

Substitution::Substitution(const Graph& graph, const Arguments& excluded, Strength strength,
                           const std::vector<int>& order) {
  const int size = graph.size(), truth = 3 * size + 1;
  const auto held = [](Argument i) { return i + 1; };
  const auto attacked = [size](Argument i) { return size + i + 1; };
  const auto covered = [size](Argument i) { return 2 * size + i + 1; };
  Classes classes(truth);

  std::vector<char> possible(size, true);
  for (Argument i : excluded) {
    possible[i] = false;
    classes.merge(held(i), -truth);
    classes.merge(covered(i), attacked(i));
  }
  const Arguments twin = twins(graph);
  for (Argument i = 0; i < size; ++i) {
    const Span attackers = graph.attackers(i);
    int count = 0, only = -truth;
    for (Argument j : attackers)
      if (possible[j]) ++count, only = held(j);
    classes.merge(attacked(i), count <= 1 ? only : attacked(twin[i]));
    if (strength < Strength::complete) continue;

    const bool lone = attackers.size() == 1;
    classes.merge(held(i), lone ? attacked(attackers[0]) : held(twin[i]));
    classes.merge(covered(i), covered(lone ? attackers[0] : twin[i]));
  }
  const auto cover = [&](Argument i) {
    classes.merge(covered(i), truth);
    classes.merge(attacked(i), -held(i));
  };
  if (strength == Strength::preferred)
    for (Argument i : always_in_range(graph)) cover(i);
  if (strength == Strength::stable)
    for (Argument i = 0; i < size; ++i) cover(i);

  // A class takes the sign of its first variable, since CaDiCaL tries one sign first.
  std::vector<int> numbers(truth + 1);
  for (int kind : order)
    for (Argument i = 0; i < size; ++i) {
      const int leader = classes.leader(kind * size + i + 1);
      int& number = numbers[std::abs(leader)];
      if (number == 0 && std::abs(leader) != truth) number = leader > 0 ? ++truth_ : -++truth_;
    }
  numbers[truth] = ++truth_;
  literals_.resize(truth);
  for (int variable = 1; variable < truth; ++variable) {
    const int leader = classes.leader(variable);
    literals_[variable] = leader > 0 ? numbers[leader] : -numbers[-leader];
  }
}

}  // namespace semistable
