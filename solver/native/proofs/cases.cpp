#include "proofs/cases.hpp"

#include "search/bitset/bits.hpp"

namespace semistable {
namespace {

template <int kVectors>
class CasesOf final : public Cases {
 public:
  using Set = Bits<kVectors>;

  CasesOf(const Graph& graph, const Arguments& scope, const Clauses& clauses, const Sink& sink)
      : scope_(scope),
        clauses_(clauses),
        sink_(sink),
        targets_(scope.size()),
        attackers_(scope.size()) {
    std::unordered_map<Argument, int> places;
    for (std::size_t i = 0; i < scope.size(); ++i) places[scope[i]] = i;
    for (std::size_t i = 0; i < scope.size(); ++i) {
      bool answered = false;
      for (Argument attacker : graph.attackers(scope[i])) {
        if (const auto inside = places.find(attacker); inside != places.end()) {
          targets_[inside->second].add(i);
          attackers_[i].add(inside->second);
        } else {
          answered |= !clauses.is_false(attacker + 1);
        }
      }
      if (!answered) unanswered_.add(i);
    }
  }

  void begin(int place) override {
    Case all{};
    all.unanswered = unanswered_;
    all.impossible = clauses_.refuted();
    for (std::size_t i = 0; i < scope_.size(); ++i)
      if (!clauses_.is_false(scope_[i] + 1) && !targets_[i].has(i)) all.candidates.add(i);
    path_.assign(1, all);
    split(place);
  }

  void split(int place) override {
    // The first case is only a start. It may be possible, and so need not be drawn out.
    if (path_.size() > 1) draw_consequences(path_.back());
    path_.push_back(path_.back());
    path_.back().member = place;
    join(path_.back(), place);
  }

  bool close() override {
    draw_consequences(path_.back());
    if (!path_.back().impossible) return false;
    if (sink_) sink_(lemma());
    const int member = path_.back().member;
    path_.pop_back();
    path_.back().candidates -= only<kVectors>(member);
    path_.back().impossible |= path_.back().members.has(member);
    return true;
  }

  std::size_t depth() const override { return path_.size() - 1; }

 private:
  struct Case {
    Set candidates;  // May still become members.
    Set members;
    Set unanswered;  // Attacked by no member so far.
    Set threats;     // Attack a member.
    int member;      // The one that this case adds.
    bool impossible;
  };

  Set conflicts(int place) const { return targets_[place] | attackers_[place]; }

  void join(Case& own, int place) const {
    own.impossible |= !own.candidates.has(place) && !own.members.has(place);
    own.members.add(place);
    own.candidates -= conflicts(place) | own.members;
    own.unanswered -= targets_[place];
    own.threats |= attackers_[place];
  }

  void draw_consequences(Case& own) const {
    for (int before = -1; !own.impossible && before != own.candidates.count();) {
      before = own.candidates.count();
      Set once{}, twice{}, thrice{};  // Attacked by at least so many candidates.
      for (auto rest = own.candidates.walk(); rest;) {
        const Set& targets = targets_[rest.next()];
        thrice |= twice & targets;
        twice |= once & targets;
        once |= targets;
      }
      own.impossible = ((own.threats & own.unanswered) - once).any();
      if (own.impossible) return;
      // Nothing is defended against an argument that no member will attack.
      const Set hopeless = own.unanswered - once;
      own.unanswered -= hopeless;
      for (auto rest = hopeless.walk(); rest;) own.candidates -= targets_[rest.next()];
      for (auto rest = ((own.threats & own.unanswered) - thrice).walk(); rest && !own.impossible;)
        answer(own, rest.next());
    }
  }

  // Of a threat's last two answers or fewer, one must be a member.
  void answer(Case& own, int threat) const {
    if (!own.unanswered.has(threat)) return;
    const Set answers = attackers_[threat] & own.candidates;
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

  const Arguments scope_;
  const Clauses& clauses_;
  const Sink& sink_;
  std::vector<Set> targets_, attackers_;
  Set unanswered_{};
  std::vector<Case> path_;
};

}  // namespace

std::unique_ptr<Cases> Cases::create(const Graph& graph, const Arguments& scope,
                                     const Clauses& clauses, const Sink& sink) {
  if (scope.size() <= 256) return std::make_unique<CasesOf<1>>(graph, scope, clauses, sink);
  if (scope.size() <= 512) return std::make_unique<CasesOf<2>>(graph, scope, clauses, sink);
  if (scope.size() <= 1024) return std::make_unique<CasesOf<4>>(graph, scope, clauses, sink);
  return std::make_unique<CasesOf<kWidest / 256>>(graph, scope, clauses, sink);
}

}  // namespace semistable
