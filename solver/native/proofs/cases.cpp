#include "proofs/cases.hpp"

#include <algorithm>
#include <utility>

#include "proofs/words.hpp"
#include "search/bitset/bits.hpp"

namespace semistable {
namespace {

template <int kVectors>
class CasesOf final : public Cases {
 public:
  using Set = Bits<kVectors>;

  CasesOf(const Graph& graph, const Arguments& scope, Possible possible, Sink sink)
      : scope_(scope),
        possible_(std::move(possible)),
        sink_(std::move(sink)),
        targets_(scope.size()),
        attackers_(scope.size()) {
    for (std::size_t i = 0; i < scope.size(); ++i) {
      require(0 <= scope[i] && scope[i] < graph.size(), "no such argument");
      require(places_.emplace(scope[i], i).second, "the scope holds an argument twice");
      everything_.add(i);
    }
    for (std::size_t i = 0; i < scope.size(); ++i) {
      bool answered = false;
      for (Argument attacker : graph.attackers(scope[i])) {
        if (attacker == scope[i]) {
          self_attackers_.add(i);
        } else if (const auto inside = places_.find(attacker); inside != places_.end()) {
          targets_[inside->second].add(i);
          attackers_[i].add(inside->second);
        } else {
          answered |= possible_(attacker);
          from_outside_[attacker].push_back(i);
        }
      }
      if (!answered) unanswered_.add(i);
    }
  }

  void enter(const Arguments& members, const Arguments& undecided, bool stable,
             const Arguments& lacking) override {
    Case all{};
    all.unanswered = everything_ - attacked_from_outside(members);
    eligible_ = all.unanswered - attacked_from_outside(undecided) - self_attackers_;
    all.candidates = stable ? eligible_ - set_of(lacking) : eligible_;
    if (stable) all.threats = all.unanswered;
    goal_ = stable ? Goal::stable : Goal::preferred;
    options_.clear();
    path_.assign(2, all);
  }

  Arguments add_option(const Arguments& members) override {
    require(!path_.empty() && goal_ != Goal::exclusion, "an option needs a context");
    const Set own = set_of(members);
    const Set attacked = attacked_by(own), undecided = path_[0].unanswered - attacked - own;
    require(!(own - eligible_).any() && !(own & attacked_by(undecided | own)).any(),
            "this option is not admissible in its context");
    options_.push_back(own);
    Arguments arguments;
    for (auto rest = undecided.walk(); rest;) arguments.push_back(scope_[rest.next()]);
    return arguments;
  }

  bool take(int number) override {
    require(0 <= number && number <= static_cast<int>(scope_.size()), "no such place in the scope");
    if (path_.empty()) {
      require(number > 0, "a tree begins with its argument");
      begin_exclusion(number - 1);
    } else if (number > 0) {
      require(path_.size() <= scope_.size() + 2, "the tree is deeper than its scope is wide");
      draw_consequences(path_.back());
      open(number - 1);
    } else {
      close();
    }
    if (path_.size() == 1) path_.clear();
    return path_.empty();
  }

  Argument root() const override { return root_; }

 private:
  enum class Goal { exclusion, preferred, stable };

  struct Case {
    Set candidates;  // May still become members.
    Set members;
    Set unanswered;  // Attacked by no member so far. In a stable set, no member either.
    Set threats;     // Must not stay unanswered.
    Set hopeless;    // Will stay unanswered, and have lost their targets as candidates.
    int member;      // The one that this case adds.
    bool impossible;
  };

  void begin_exclusion(int place) {
    Case all{};
    all.unanswered = unanswered_;
    for (std::size_t i = 0; i < scope_.size(); ++i)
      if (possible_(scope_[i]) && !self_attackers_.has(i)) all.candidates.add(i);
    goal_ = Goal::exclusion;
    root_ = scope_[place];
    options_.clear();
    path_.assign(1, all);
    open(place);
  }

  void open(int place) {
    path_.push_back(path_.back());
    path_.back().member = place;
    join(path_.back(), place);
  }

  // The case in hand must be impossible, or its sets must lie within an option. Its argument is
  // then no member in the case around it.
  void close() {
    Case& own = path_.back();
    draw_consequences(own);
    const auto holds_all = [&](const Set& option) {
      return !((own.members | own.candidates) - option).any();
    };
    while (!own.impossible && std::none_of(options_.begin(), options_.end(), holds_all)) {
      require(goal_ == Goal::preferred && join_defended(own), "a case of this tree is left open");
      draw_consequences(own);
    }
    if (sink_) sink_(lemma());
    const int member = own.member;
    path_.pop_back();
    path_.back().candidates -= only<kVectors>(member);
    path_.back().impossible |= path_.back().members.has(member);
  }

  void join(Case& own, int place) const {
    own.impossible |= !own.candidates.has(place) && !own.members.has(place);
    own.members.add(place);
    own.candidates -= conflicts(place) | own.members;
    own.unanswered -= targets_[place];
    if (goal_ == Goal::stable) own.unanswered -= own.members;
    own.threats |= attackers_[place];
  }

  // A preferred extension holds all that it defends. Returns whether that is news.
  bool join_defended(Case& own) const {
    const Set defended = (eligible_ & own.unanswered) - own.members - attacked_by(own.unanswered);
    for (auto rest = defended.walk(); rest;) join(own, rest.next());
    return defended.any();
  }

  void draw_consequences(Case& own) const {
    for (int before = -1; !own.impossible && before != own.candidates.count();) {
      before = own.candidates.count();
      // These have at least so many answers. In a stable set, an argument can answer for itself.
      Set once = goal_ == Goal::stable ? own.candidates : Set{}, twice{}, thrice{};
      for (auto rest = own.candidates.walk(); rest;) {
        const Set& targets = targets_[rest.next()];
        thrice |= twice & targets;
        twice |= once & targets;
        once |= targets;
      }
      const Set open = own.threats & own.unanswered;
      own.impossible = (open - once).any();
      if (own.impossible) return;
      // Nothing is defended against an argument that no member will attack.
      own.candidates -= attacked_by(own.unanswered - once - own.hopeless);
      own.hopeless = own.unanswered - once;
      for (auto rest = (open - thrice).walk(); rest && !own.impossible;) answer(own, rest.next());
      if (goal_ == Goal::preferred && !open.any()) join_defended(own);
    }
  }

  // Of a threat's last two answers or fewer, one must be a member.
  void answer(Case& own, int threat) const {
    if (!own.unanswered.has(threat)) return;
    Set answers = attackers_[threat] & own.candidates;
    if (goal_ == Goal::stable && own.candidates.has(threat)) answers.add(threat);
    auto rest = answers.walk();
    own.impossible = !rest;
    if (own.impossible) return;
    const int one = rest.next();
    if (!rest) return join(own, one);
    const Set losers = conflicts(one) & conflicts(rest.next()) & own.candidates;
    own.candidates -= losers;
    for (auto each = losers.walk(); sink_ && each;) {
      Clause clause = lemma();
      clause.push_back(-(scope_[each.next()] + 1));
      sink_(clause);
    }
  }

  Clause lemma() const {
    Clause clause;
    for (std::size_t i = 1; i < path_.size(); ++i) clause.push_back(-(scope_[path_[i].member] + 1));
    return clause;
  }

  Set conflicts(int place) const { return targets_[place] | attackers_[place]; }

  Set attacked_by(const Set& places) const {
    Set attacked{};
    for (auto rest = places.walk(); rest;) attacked |= targets_[rest.next()];
    return attacked;
  }

  Set attacked_from_outside(const Arguments& attackers) const {
    Set attacked{};
    for (Argument attacker : attackers)
      if (const auto found = from_outside_.find(attacker); found != from_outside_.end())
        for (int place : found->second) attacked.add(place);
    return attacked;
  }

  Set set_of(const Arguments& arguments) const {
    Set set{};
    for (Argument argument : arguments) {
      const auto found = places_.find(argument);
      require(found != places_.end(), "this argument lies outside the scope");
      set.add(found->second);
    }
    return set;
  }

  const Arguments scope_;
  const Possible possible_;
  const Sink sink_;
  std::unordered_map<Argument, int> places_;
  std::unordered_map<Argument, std::vector<int>> from_outside_;  // Each attacker's targets.
  std::vector<Set> targets_, attackers_;                         // Without self-attacks.
  Set everything_{}, self_attackers_{};
  Set unanswered_{};  // Have no possible attacker outside.
  Set eligible_{};    // Are members in this context if they are defended within the scope.
  Goal goal_ = Goal::exclusion;
  Argument root_ = -1;
  std::vector<Set> options_;
  std::vector<Case> path_;  // The first case is only a start. It is never closed.
};

template <int kVectors>
std::unique_ptr<Cases> of_width(const Graph& graph, const Arguments& scope,
                                Cases::Possible possible, Cases::Sink sink) {
  return std::make_unique<CasesOf<kVectors>>(graph, scope, std::move(possible), std::move(sink));
}

}  // namespace

std::unique_ptr<Cases> Cases::create(const Graph& graph, const Arguments& scope, Possible possible,
                                     Sink sink) {
  require(scope.size() <= kWidest, "the scope is too wide");
  const auto make = scope.size() <= 256    ? of_width<1>
                    : scope.size() <= 512  ? of_width<2>
                    : scope.size() <= 1024 ? of_width<4>
                                           : of_width<kWidest / 256>;
  return make(graph, scope, std::move(possible), std::move(sink));
}

bool Cases::feed(std::string_view text) {
  bool whole = false;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    for (end = start; end < text.size() && !is_space(text[end]);) ++end;
    if (end == start) continue;
    require(!whole, "text follows the end of the tree");
    whole = take(number_in(text.substr(start, end - start)));
  }
  return whole;
}

}  // namespace semistable
