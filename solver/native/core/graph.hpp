// An attack graph in compact adjacency arrays. Arguments are 0 to size - 1.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace semistable {

using Argument = std::int32_t;
using Arguments = std::vector<Argument>;

struct Attack {
  Argument attacker;
  Argument target;
};

struct Span {
  const Argument* first;
  const Argument* last;

  const Argument* begin() const { return first; }
  const Argument* end() const { return last; }
  int size() const { return static_cast<int>(last - first); }
  Argument operator[](int position) const { return first[position]; }
};

// Many lists of arguments in one array.
struct Lists {
  std::vector<std::uint32_t> starts{0};
  Arguments items;

  int size() const { return static_cast<int>(starts.size()) - 1; }
  Span operator[](int list) const {
    return {items.data() + starts[list], items.data() + starts[list + 1]};
  }
  // Makes a list of the items appended since the last call.
  void close_list() { starts.push_back(static_cast<std::uint32_t>(items.size())); }
  // Keeps the first of equal items in each list. All must be below size().
  void drop_repeats();
  // List i of the result holds, in ascending order, the numbers of the lists that hold i.
  Lists transposed(int size) const;
};

class Graph {
 public:
  Graph() = default;
  // Every attack must name arguments below `size`. Repeats are dropped.
  Graph(int size, std::vector<Attack> attacks);
  // From each argument's targets, which must hold no repeats.
  explicit Graph(Lists targets);

  int size() const { return targets_.size(); }
  std::size_t attack_count() const { return targets_.items.size(); }
  Span targets(Argument argument) const { return targets_[argument]; }
  // In ascending order.
  Span attackers(Argument argument) const { return attackers_[argument]; }
  bool attacks(Argument attacker, Argument target) const;

  bool operator==(const Graph& other) const;
  std::size_t hash() const;

 private:
  Lists targets_;
  Lists attackers_;
};

}  // namespace semistable
