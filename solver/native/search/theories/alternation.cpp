#include "search/theories/alternation.hpp"

#include <algorithm>

namespace semistable {
namespace {

constexpr Work kPerStep = 8;

}  // namespace

Alternation::Alternation(const Theory& theory, const Atoms& lower, const Atoms& upper, bool defends)
    : theory_(theory),
      defends_(defends),
      components_(loop_components(theory)),
      lower_(theory, lower),
      on_loop_(theory.size()),
      upper_(theory.size(), true),
      blocked_(theory.rule_count()),
      sources_(theory.size(), kNoSource),
      waiting_(theory.rule_count()),
      skipped_(theory.size()),
      threats_(theory.size()) {
  for (int rule = 0; rule < theory.rule_count(); ++rule)
    for (Atom atom : theory.body(rule)) on_loop_[atom] |= in_one_loop(atom, rule);
  const Closure start(theory, upper);
  for (Atom atom : start.atoms())
    if (!theory.is_assumption(atom)) sources_[atom] = start.reason(atom);
  for (Atom assumption : theory.assumptions()) {
    threats_[assumption] = theory.contraries(assumption).size();
    if (defends && threats_[assumption] == 0) lower_.assume(assumption);
  }
  for (Atom atom = 0; atom < theory.size(); ++atom)
    if (!start.holds(atom)) remove(atom);
}

void Alternation::advance(Work& budget) {
  Atoms doubted;
  while (budget > 0 && !done()) {
    const std::int64_t before = steps_ + lower_.steps();
    ++rounds_;
    while (attacks_seen_ < lower_.atoms().size())
      for (Atom target : theory_.targets(lower_.atoms()[attacks_seen_++]))
        if (upper_[target]) remove(target);
    spread_losses();
    doubted.clear();
    doubted.swap(unsourced_);
    for (Atom atom : doubted)
      if (sources_[atom] == kNoSource) seek_source(atom);
    // What still has no source is an unfounded set.
    const auto has_source = [&](Atom atom) { return sources_[atom] != kNoSource; };
    doubted.erase(std::remove_if(doubted.begin(), doubted.end(), has_source), doubted.end());
    for (Atom atom : doubted) remove(atom);
    budget -= kPerStep * (1 + steps_ + lower_.steps() - before);
  }
}

void Alternation::remove(Atom atom) {
  upper_[atom] = false;
  steps_ += 1 + theory_.uses(atom).size() + theory_.targets(atom).size();
  for (int rule : theory_.uses(atom)) {
    blocked_[rule] = true;
    lose_source(rule);
  }
  for (Atom target : theory_.targets(atom))
    if (--threats_[target] == 0 && defends_) lower_.assume(target);
}

void Alternation::lose_source(int rule) {
  const Atom head = theory_.head(rule);
  if (sources_[head] != rule) return;
  sources_[head] = kNoSource;
  unsourced_.push_back(head);
}

void Alternation::spread_losses() {
  for (std::size_t next = 0; next < unsourced_.size(); ++next) {
    const Atom atom = unsourced_[next];
    if (!on_loop_[atom]) continue;
    steps_ += theory_.uses(atom).size();
    for (int rule : theory_.uses(atom)) {
      if (!in_one_loop(atom, rule)) continue;
      ++waiting_[rule];
      lose_source(rule);
    }
  }
}

void Alternation::seek_source(Atom atom) {
  const Span rules = theory_.rules(atom);
  int& skipped = skipped_[atom];
  while (skipped < rules.size() && blocked_[rules[skipped]]) ++skipped;
  for (int place = skipped; place < rules.size(); ++place, ++steps_)
    if (!blocked_[rules[place]] && waiting_[rules[place]] == 0) return spread_source(rules[place]);
}

void Alternation::spread_source(int rule) {
  ready_.assign(1, rule);
  for (std::size_t next = 0; next < ready_.size(); ++next) {
    const Atom head = theory_.head(ready_[next]);
    if (sources_[head] != kNoSource) continue;
    sources_[head] = ready_[next];
    if (!on_loop_[head]) continue;
    steps_ += theory_.uses(head).size();
    for (int use : theory_.uses(head))
      if (in_one_loop(head, use) && --waiting_[use] == 0 && !blocked_[use]) ready_.push_back(use);
  }
}

}  // namespace semistable
