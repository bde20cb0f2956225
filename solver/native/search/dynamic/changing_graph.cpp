#include "search/dynamic/changing_graph.hpp"

#include <algorithm>

namespace semistable {
namespace {

// The item's place, or -1. From the back, where the latest attacks are, and in blocks that the
// compiler compares at once.
int find(const Arguments& list, Argument item) {
  constexpr int kBlock = 32;
  int end = list.size();
  for (; end >= kBlock; end -= kBlock) {
    const Argument* block = list.data() + end - kBlock;
    int hits = 0;
    for (int i = 0; i < kBlock; ++i) hits += block[i] == item;
    if (hits > 0) break;
  }
  while (--end >= 0)
    if (list[end] == item) break;
  return end;
}

void erase(Arguments& list, Argument item) {
  list[find(list, item)] = list.back();
  list.pop_back();
}

}  // namespace

ChangingGraph::ChangingGraph(const Graph& graph, bool propagates)
    : propagates_(propagates), attack_count_(graph.attack_count()) {
  nodes_.reserve(graph.size());
  for (Argument argument = 0; argument < graph.size(); ++argument) {
    Node& node = nodes_[add_argument()];
    node.attackers.assign(graph.attackers(argument).begin(), graph.attackers(argument).end());
    node.targets.assign(graph.targets(argument).begin(), graph.targets(argument).end());
    node.standing = node.attackers.size();
  }
  changes_ = 0;
}

Argument ChangingGraph::add_argument() {
  if (free_.empty()) {
    free_.push_back(capacity());
    nodes_.emplace_back();
  }
  const Argument argument = free_.back();
  free_.pop_back();
  relabel(argument, Label::undecided);
  doubt(argument);
  ++changes_;
  return argument;
}

void ChangingGraph::remove_argument(Argument argument) {
  Node& node = nodes_[argument];
  while (!node.targets.empty()) remove_attack(argument, node.targets.back());
  while (!node.attackers.empty()) remove_attack(node.attackers.back(), argument);
  node.attackers.shrink_to_fit();
  node.targets.shrink_to_fit();
  node.rewired = true;
  relabel(argument, Label::absent);
  ++changes_;
  free_.push_back(argument);
}

bool ChangingGraph::attacks(Argument attacker, Argument target) const {
  const Arguments &targets = nodes_[attacker].targets, &attackers = nodes_[target].attackers;
  if (!targets.empty() && targets.back() == target) return true;
  if (!attackers.empty() && attackers.back() == attacker) return true;
  return (targets.size() < attackers.size() ? find(targets, target) : find(attackers, attacker)) >=
         0;
}

void ChangingGraph::add_attack(Argument attacker, Argument target) {
  if (attacks(attacker, target)) return;
  ++attack_count_;
  nodes_[attacker].targets.push_back(target);
  nodes_[target].attackers.push_back(attacker);
  nodes_[target].standing += nodes_[attacker].label != Label::out;
  // Also if the attacker is out, which it may owe to this very target.
  if (nodes_[target].label != Label::out) doubt(target);
  rewire(attacker, target);
}

bool ChangingGraph::remove_attack(Argument attacker, Argument target) {
  if (!attacks(attacker, target)) return false;
  --attack_count_;
  erase(nodes_[attacker].targets, target);
  erase(nodes_[target].attackers, attacker);
  Node& node = nodes_[target];
  node.standing -= nodes_[attacker].label != Label::out;
  if (node.label == Label::undecided || (node.label == Label::out && node.reason == attacker))
    doubt(target);
  rewire(attacker, target);
  return true;
}

// An attack from or on a decided argument bears on the undecided ones through labels alone.
void ChangingGraph::rewire(Argument attacker, Argument target) {
  ++changes_;
  if (nodes_[attacker].reported != Label::undecided) return;
  if (nodes_[target].reported != Label::undecided) return;
  ++rewirings_;
  for (Argument end : {attacker, target}) {
    nodes_[end].rewired = true;
    touch(end);
  }
}

void ChangingGraph::touch(Argument argument) {
  if (!std::exchange(nodes_[argument].touched, true)) touched_.push_back(argument);
}

void ChangingGraph::doubt(Argument argument) {
  if (propagates_ && !std::exchange(nodes_[argument].doubtful, true)) doubtful_.push_back(argument);
}

void ChangingGraph::relabel(Argument argument, Label label) {
  const Label old = std::exchange(nodes_[argument].label, label);
  touch(argument);
  if (const int change = (old == Label::out) - (label == Label::out))
    for (Argument target : nodes_[argument].targets) nodes_[target].standing += change;
}

void ChangingGraph::withdraw(Argument argument) {
  const Label old = nodes_[argument].label;
  if (old != Label::in && old != Label::out) return;
  relabel(argument, Label::undecided);
  for (Argument target : nodes_[argument].targets) {
    const Node& node = nodes_[target];
    if (node.label == Label::in || (node.label == Label::out && node.reason == argument))
      doubt(target);
  }
}

void ChangingGraph::mend() {
  for (std::size_t i = 0; i < doubtful_.size(); ++i) withdraw(doubtful_[i]);
  Arguments unopposed;
  const auto defeat = [&](Argument argument, Argument reason) {
    if (nodes_[argument].label != Label::undecided) return;
    relabel(argument, Label::out);
    nodes_[argument].reason = reason;
    for (Argument target : nodes_[argument].targets)
      if (nodes_[target].standing == 0) unopposed.push_back(target);
  };
  for (Argument argument : std::exchange(doubtful_, {})) {
    nodes_[argument].doubtful = false;
    if (nodes_[argument].standing == 0) unopposed.push_back(argument);
    for (Argument attacker : nodes_[argument].attackers)
      if (nodes_[attacker].label == Label::in) defeat(argument, attacker);
  }
  for (std::size_t i = 0; i < unopposed.size(); ++i) {
    const Argument argument = unopposed[i];
    if (nodes_[argument].label != Label::undecided) continue;
    relabel(argument, Label::in);
    for (Argument target : nodes_[argument].targets) defeat(target, argument);
  }
}

Arguments ChangingGraph::take_touched() {
  mend();
  Arguments found;
  for (Argument argument : std::exchange(touched_, {})) {
    Node& node = nodes_[argument];
    const Label old = std::exchange(node.reported, node.label);
    const bool rewired = std::exchange(node.rewired, false);
    node.touched = false;
    if (node.label != old || rewired) found.push_back(argument);
    if ((old == Label::undecided) == (node.label == Label::undecided)) continue;
    for (const Arguments* others : {&node.attackers, &node.targets})
      for (Argument other : *others)
        if (nodes_[other].label == Label::undecided) found.push_back(other);
  }
  // The neighbours of many changed arguments are much the same.
  const auto is_repeat = [&](Argument one) { return std::exchange(nodes_[one].touched, true); };
  found.erase(std::remove_if(found.begin(), found.end(), is_repeat), found.end());
  for (Argument argument : found) nodes_[argument].touched = false;
  return found;
}

std::optional<ChangingGraph::Region> ChangingGraph::region(const Arguments& arguments,
                                                           bool directed, std::size_t most) {
  mend();
  Arguments reached;
  const auto reach = [&](const Arguments& others) {
    for (Argument other : others) {
      Node& node = nodes_[other];
      if (node.label == Label::undecided && std::exchange(node.place, 0) < 0)
        reached.push_back(other);
    }
  };
  reach(arguments);
  for (std::size_t i = 0; i < reached.size() && reached.size() <= most; ++i) {
    reach(nodes_[reached[i]].attackers);
    if (!directed) reach(nodes_[reached[i]].targets);
  }
  for (Argument argument : reached) nodes_[argument].place = -1;
  if (reached.size() > most) return std::nullopt;
  std::sort(reached.begin(), reached.end());
  return Region(subgraph(reached), reached);
}

Graph ChangingGraph::subgraph(const Arguments& arguments) {
  for (std::size_t i = 0; i < arguments.size(); ++i) nodes_[arguments[i]].place = i;
  Lists targets;
  for (Argument attacker : arguments) {
    for (Argument target : nodes_[attacker].targets)
      if (nodes_[target].place >= 0) targets.items.push_back(nodes_[target].place);
    targets.close_list();
  }
  for (Argument argument : arguments) nodes_[argument].place = -1;
  return Graph(std::move(targets));
}

void ChangingGraph::undecided_neighbours(Argument argument, Neighbours& found) {
  if (!is_undecided(argument)) return void(found = {});
  const auto keep = [&](const Arguments& all, Arguments& kept) {
    kept.clear();
    kept.reserve(all.size());
    for (Argument other : all)
      if (nodes_[other].label == Label::undecided) kept.push_back(other);
  };
  keep(nodes_[argument].attackers, found.attackers);
  keep(nodes_[argument].targets, found.targets);
  std::sort(found.attackers.begin(), found.attackers.end());
}

bool ChangingGraph::is_admissible(const Arguments& members) {
  mend();
  const auto mark = [&](int place) {
    for (Argument member : members)
      for (Argument target : nodes_[member].targets) nodes_[target].place = place;
  };
  const auto answered = [&](Argument one) {
    return nodes_[one].label == Label::out || nodes_[one].place == 0;
  };
  mark(0);
  const bool admissible = std::all_of(members.begin(), members.end(), [&](Argument member) {
    const Arguments& attackers = nodes_[member].attackers;
    return has(member) && !answered(member) &&
           std::all_of(attackers.begin(), attackers.end(), answered);
  });
  mark(-1);
  return admissible;
}

}  // namespace semistable
