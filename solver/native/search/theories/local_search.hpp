// Local search for a stable extension of a theory.
//
// An assumption is violated if it is a member and attacked, or neither. Each step flips a random
// violated one, and is taken back now and then if it makes more violations, as in the Metropolis
// algorithm. Choosing among several flips finds fewer extensions: it costs more and gets stuck.
// Runs start from the empty set, and their lengths follow the sequence of Luby and others.
//
// A set with few violations often holds a large admissible one, which is reported too. The search
// refutes nothing.
#pragma once

#include <cstdint>
#include <optional>

#include "core/theory.hpp"
#include "core/work.hpp"

namespace semistable {

class TheoryLocalSearch {
 public:
  // Unless it reports `admissible` sets, it reports only stable ones. It refers to the theory.
  TheoryLocalSearch(const Theory& theory, bool admissible);

  // From now on, no flip gives up one of the `holding` atoms or derives one of the `lacking` ones.
  // Runs start from the assumptions among the former. A reported set may still miss that aim.
  void aim_at(const Atoms& holding, const Atoms& lacking);
  // Stops early at a set to report.
  void advance(Work& budget);
  int size() const { return theory_.size(); }
  bool done() const { return false; }
  std::int64_t nodes() const { return flips_; }
  // All that the latest set derives, unless it has been taken.
  std::optional<Atoms> take();
  // The fewest violations so far.
  int record() const { return record_; }

 private:
  void step();
  template <bool kJoins>
  int flip(Atom assumption);
  template <bool kJoined>
  void undo();
  void update(Atom assumption);
  void start_from(const Atoms& members);
  void restart();
  void look_for_admissible_set();
  Atoms members() const;
  std::uint32_t random_below(std::uint32_t bound);

  const Theory& theory_;
  const bool admissible_;
  Flags held_, kept_, avoided_;
  std::vector<int> missing_;  // By rule, the atoms of its body that are not held.
  // By atom, its rules with a held body, or for an assumption its held contraries. Counting lets a
  // circle outlive its support, so everything is derived anew from time to time.
  std::vector<int> supports_;
  Atoms violated_, changed_;
  std::vector<int> places_;  // In `violated_`, or -1.
  std::optional<Atoms> found_;
  int record_, run_record_;
  std::int64_t flips_ = 0, last_record_ = 0, luby_run_ = 1, luby_length_ = 1;
  Work work_ = 0, next_derivation_ = 0, next_look_ = 0;
  std::uint64_t random_ = 0x9e3779b97f4a7c15u;
};

}  // namespace semistable
