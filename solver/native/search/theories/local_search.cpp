#include "search/theories/local_search.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "search/theories/alternation.hpp"

namespace semistable {
namespace {

constexpr Work kPerFlip = 40, kPerCounter = 2;
// For each violation that a flip adds, the flip is undone with a chance of one in so many.
constexpr std::uint32_t kTemperature = 10;
// The shortest run ends after so many flips for each assumption without a new record.
constexpr std::int64_t kShortestRun = 50;
constexpr std::size_t kFewViolations = 4;
// Passes over the whole theory wait until the flips have done this much work for each entry.
constexpr Work kBetweenDerivations = 200, kBetweenLooks = 400;

}  // namespace

TheoryLocalSearch::TheoryLocalSearch(const Theory& theory, bool admissible)
    : theory_(theory),
      admissible_(admissible),
      held_(theory.size()),
      kept_(theory.size()),
      avoided_(theory.size()),
      missing_(theory.rule_count()),
      supports_(theory.size()),
      places_(theory.size(), -1) {
  start_from({});
  record_ = run_record_ = static_cast<int>(violated_.size());
}

void TheoryLocalSearch::aim_at(const Atoms& holding, const Atoms& lacking) {
  Flags kept = flags_of(holding, size()), avoided = flags_of(lacking, size());
  if (kept == kept_ && avoided == avoided_) return;
  kept_ = std::move(kept);
  avoided_ = std::move(avoided);
  restart();
}

void TheoryLocalSearch::advance(Work& budget) {
  const Work start = work_;
  const auto assumptions = static_cast<std::int64_t>(theory_.assumptions().size());
  while (work_ - start < budget && !found_) {
    if (violated_.empty() || work_ >= next_derivation_) start_from(members());
    if (violated_.empty()) {
      found_ = atoms_of(held_);
      restart();
    } else if (admissible_ && violated_.size() <= kFewViolations && work_ >= next_look_) {
      look_for_admissible_set();
    } else if (flips_ - last_record_ > kShortestRun * assumptions * luby_length_) {
      restart();
    } else {
      step();
    }
  }
  budget -= work_ - start;
}

std::optional<Atoms> TheoryLocalSearch::take() { return std::exchange(found_, std::nullopt); }

void TheoryLocalSearch::step() {
  const Atom assumption = violated_[random_below(static_cast<std::uint32_t>(violated_.size()))];
  const bool joins = !held_[assumption];
  ++flips_;
  work_ += kPerFlip;
  int more = joins ? flip<true>(assumption) : flip<false>(assumption);
  const Flags& fixed = joins ? avoided_ : kept_;
  bool fails = std::any_of(changed_.begin(), changed_.end(), [&](Atom one) { return fixed[one]; });
  for (; more > 0 && !fails; --more) fails = random_below(kTemperature) == 0;
  if (fails) return joins ? undo<true>() : undo<false>();
  update(assumption);
  for (Atom atom : changed_)
    for (Atom target : theory_.targets(atom)) update(target);
  if (static_cast<int>(violated_.size()) >= run_record_) return;
  run_record_ = static_cast<int>(violated_.size());
  record_ = std::min(record_, run_record_);
  last_record_ = flips_;
}

// Lists in `changed_` the atoms that join or leave, and returns the gain in violations.
template <bool kJoins>
int TheoryLocalSearch::flip(Atom assumption) {
  constexpr int kSign = kJoins ? 1 : -1;
  int gain = supports_[assumption] ? 1 : -1;
  held_[assumption] = kJoins;
  changed_.assign(1, assumption);
  for (std::size_t next = 0; next < changed_.size(); ++next) {
    const Span targets = theory_.targets(changed_[next]), uses = theory_.uses(changed_[next]);
    work_ += kPerFlip + kPerCounter * (2 * targets.size() + uses.size());
    for (Atom target : targets)
      gain += ((supports_[target] += kSign) == int{kJoins}) * (2 * held_[target] - 1);
    for (int rule : uses) {
      if ((missing_[rule] -= kSign) != int{!kJoins}) continue;
      const Atom head = theory_.head(rule);
      if ((supports_[head] += kSign) != int{kJoins}) continue;
      held_[head] = kJoins;
      changed_.push_back(head);
    }
  }
  return kSign * gain;
}

template <bool kJoined>
void TheoryLocalSearch::undo() {
  constexpr int kSign = kJoined ? 1 : -1;
  for (Atom atom : changed_) {
    held_[atom] = !kJoined;
    for (Atom target : theory_.targets(atom)) supports_[target] -= kSign;
    for (int rule : theory_.uses(atom))
      if ((missing_[rule] += kSign) == int{kJoined}) supports_[theory_.head(rule)] -= kSign;
  }
}

void TheoryLocalSearch::update(Atom assumption) {
  int& place = places_[assumption];
  const bool is_violated = (supports_[assumption] > 0) == (held_[assumption] != 0);
  if (is_violated == (place >= 0)) return;
  if (is_violated) {
    place = static_cast<int>(violated_.size());
    violated_.push_back(assumption);
  } else {
    violated_[place] = violated_.back();
    places_[violated_.back()] = place;
    violated_.pop_back();
    place = -1;
  }
}

void TheoryLocalSearch::start_from(const Atoms& members) {
  const Closure closure(theory_, members);
  held_ = flags_of(closure.atoms(), theory_.size());
  std::fill(supports_.begin(), supports_.end(), 0);
  for (int rule = 0; rule < theory_.rule_count(); ++rule) {
    missing_[rule] = closure.missing(rule);
    supports_[theory_.head(rule)] += missing_[rule] == 0;
  }
  for (Atom atom : closure.atoms())
    for (Atom target : theory_.targets(atom)) ++supports_[target];
  for (Atom assumption : theory_.assumptions()) update(assumption);
  const auto entries = static_cast<Work>(theory_.length() + theory_.size());
  work_ += kPerFlip + kPerCounter * entries;
  next_derivation_ = work_ + kBetweenDerivations * entries;
}

// Knuth's "reluctant doubling" gives the lengths 1, 1, 2, 1, 1, 2, 4 and so on.
void TheoryLocalSearch::restart() {
  const bool is_longest = (luby_run_ & -luby_run_) == luby_length_;
  luby_run_ += is_longest;
  luby_length_ = is_longest ? 1 : 2 * luby_length_;
  start_from(atoms_of(kept_));
  run_record_ = std::numeric_limits<int>::max();
  last_record_ = flips_;
}

// The members that are not attacked are conflict-free. The largest admissible set among them then
// takes in all that it defends.
void TheoryLocalSearch::look_for_admissible_set() {
  const Closure closure(theory_, members());
  Atoms unattacked;
  for (Atom assumption : closure.unattacked())
    if (closure.holds(assumption)) unattacked.push_back(assumption);
  Work left = std::numeric_limits<Work>::max();
  Alternation shrinking(theory_, {}, unattacked, true);
  shrinking.advance(left);
  const Atoms admissible = atoms_of(shrinking.upper());
  if (!admissible.empty()) {
    Alternation growing(theory_, admissible, theory_.assumptions(), true);
    growing.advance(left);
    found_ = atoms_of(growing.lower());
  }
  const Work spent = std::numeric_limits<Work>::max() - left;
  work_ += spent + 10 * kPerCounter * static_cast<Work>(theory_.length());
  next_look_ = work_ + spent + kBetweenLooks * static_cast<Work>(theory_.length() + 1);
}

Atoms TheoryLocalSearch::members() const {
  Atoms members;
  for (Atom assumption : theory_.assumptions())
    if (held_[assumption]) members.push_back(assumption);
  return members;
}

// Marsaglia's xorshift, which gives the same numbers on every platform.
std::uint32_t TheoryLocalSearch::random_below(std::uint32_t bound) {
  random_ ^= random_ << 13;
  random_ ^= random_ >> 7;
  random_ ^= random_ << 17;
  return static_cast<std::uint32_t>((random_ >> 32) * bound >> 32);
}

}  // namespace semistable
