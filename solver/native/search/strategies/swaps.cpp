#include "search/strategies/swaps.hpp"

#include <algorithm>
#include <climits>
#include <utility>

#include "core/subsets.hpp"

namespace semistable {
namespace {

class Swapper {
 public:
  Swapper(const Graph& graph, const Arguments& worse, const Arguments& better, bool bold,
          SwapRules rules)
      : graph_(graph), bold_(bold), rules_(rules), states_(graph.size()) {
    for (Argument member : worse) states_[member].old = true;
    for (Argument member : better) states_[member].available = true;
    for (Argument argument : outside_range(graph, better)) {
      states_[argument].lost = states_[argument].irreplaceable = true;
      for (Argument attacker : graph.attackers(argument)) states_[attacker].irreplaceable = true;
    }
  }

  bool gains(Argument undecided) const { return !states_[undecided].lost; }
  bool touched(Argument argument) const { return states_[argument].needed > 0; }
  // Arguments that more than one swap has needed.
  std::size_t overlap() const { return overlap_; }

  Swap swap(Argument gain) {
    swap_ = {gain, {}, {}, {}};
    ++round_;
    waiting_.clear();
    need(gain);
    // Conditions come last, when the members that cost none have covered all that they can.
    Arguments costly;
    for (std::size_t next = 0; next < waiting_.size() || !costly.empty();) {
      const bool patient = next < waiting_.size();
      const Argument argument = patient ? waiting_[next++] : costly.back();
      if (!patient) costly.pop_back();
      if (states_[argument].covered == round_) continue;
      const Argument coverer = cheapest_coverer(argument);
      if (patient && bold_ && cost(coverer) > 0)
        costly.push_back(argument);
      else if (states_[coverer].old && !(bold_ && patient))
        cover(coverer);
      else
        take(coverer);
    }
    for (Argument member : swap_.newcomers) states_[member].coverer = -1;
    for (Argument argument : waiting_)
      if (states_[argument].coverer >= 0 && states_[argument].attacked != round_)
        swap_.defenders.push_back(defenders_of(argument));
    return std::move(swap_);
  }

 private:
  struct State {
    bool old = false, available = false;
    bool lost = false;           // Outside the better range.
    bool irreplaceable = false;  // It is lost, or attacks something that is.
    int needed = 0, covered = 0, attacked = 0, evicted = 0;  // The latest round in which it was so.
    Argument coverer = -1;
  };

  bool blocks(Argument target) const {
    return bold_ ? states_[target].irreplaceable : !states_[target].old;
  }

  int cost(Argument member) const {
    if (!bold_) return !states_[member].old;
    const Span targets = graph_.targets(member);
    return std::count_if(targets.begin(), targets.end(), [this](Argument target) {
      return states_[target].evicted != round_ && blocks(target);
    });
  }

  Argument cheapest_coverer(Argument argument) const {
    if (states_[argument].available) return argument;
    Argument best = -1;
    int least = INT_MAX;
    for (Argument attacker : graph_.attackers(argument)) {
      const int own = states_[attacker].available ? cost(attacker) : INT_MAX;
      if (own < least) best = attacker, least = own;
      if (least == 0) break;
    }
    return best;
  }

  // Whichever of these a set holds, it survives the swap and covers the argument.
  Arguments defenders_of(Argument argument) const {
    Arguments defenders{states_[argument].coverer};
    // The lists of timid swaps hardly ever come again.
    if (!bold_) return defenders;
    for (Argument attacker : graph_.attackers(argument)) {
      if (attacker == defenders[0] || states_[attacker].evicted == round_) continue;
      if (graph_.attacks(attacker, attacker)) continue;
      if (static_cast<int>(defenders.size()) == rules_.most_defenders) return {defenders[0]};
      defenders.push_back(attacker);
    }
    return defenders;
  }

  void cover(Argument member) {
    const auto mark = [&](Argument argument) {
      if (std::exchange(states_[argument].covered, round_) != round_)
        states_[argument].coverer = member;
    };
    mark(member);
    for (Argument target : graph_.targets(member)) mark(target);
  }

  void take(Argument member) {
    cover(member);
    swap_.newcomers.push_back(member);
    if (rules_.admissible)
      for (Argument attacker : graph_.attackers(member)) need(attacker);
    for (Argument target : graph_.targets(member)) {
      states_[target].attacked = round_;
      evict(target);
    }
    if (!rules_.admissible)
      for (Argument attacker : graph_.attackers(member)) evict(attacker);
  }

  void evict(Argument other) {
    if (std::exchange(states_[other].evicted, round_) == round_) return;
    if (blocks(other)) {
      swap_.blockers.push_back(other);
    } else if (!graph_.attacks(other, other)) {
      if (states_[other].attacked != round_) need(other);
      for (Argument orphan : graph_.targets(other)) need(orphan);
    }
  }

  void need(Argument argument) {
    const int before = std::exchange(states_[argument].needed, round_);
    if (before == round_) return;
    overlap_ += before > 0;
    waiting_.push_back(argument);
  }

  const Graph& graph_;
  const bool bold_;
  const SwapRules rules_;
  std::vector<State> states_;
  Arguments waiting_;
  Swap swap_;
  int round_ = 0;
  std::size_t overlap_ = 0;
};

}  // namespace

std::vector<Swap> swaps(const Graph& graph, const Arguments& worse, const Arguments& better,
                        bool bold, SwapRules rules) {
  Swapper swapper(graph, worse, better, bold, rules);
  std::vector<Swap> found;
  for (Argument gain : outside_range(graph, worse)) {
    // Overlapping swaps would make the work quadratic.
    if (swapper.overlap() > static_cast<std::size_t>(graph.size())) break;
    if (swapper.gains(gain) && !swapper.touched(gain)) found.push_back(swapper.swap(gain));
  }
  return found;
}

}  // namespace semistable
