#include "search/theories/unfolding.hpp"

#include <algorithm>
#include <iterator>

#include "core/derivations.hpp"

namespace semistable {
namespace {

// Breaking a loop makes at most so many rules for one atom.
constexpr std::size_t kMostUnfoldings = 64;
// A head with more rules is not searched for subsumed ones, which would take quadratic time.
constexpr std::size_t kMostCompared = 16;
// Nor is a longer body ever rewritten, for the same reason.
constexpr int kLongestBody = 32;
constexpr int kPasses = 3;

using Rules = std::vector<int>;

class Unfolder {
 public:
  // The rules for an attack on an assumption have that assumption as their head here. Each of
  // their bodies is one contrary.
  Unfolder(const Theory& theory, const Atoms& kept)
      : theory_(theory),
        kept_(flags_of(kept, theory.size())),
        rules_(theory.size()),
        uses_(theory.size()) {
    for (Atom assumption : theory.assumptions()) kept_[assumption] = true;
    for (Atom atom = 0; atom < theory.size(); ++atom) {
      rules_[atom].reserve(theory.rules(atom).size() + theory.contraries(atom).size());
      uses_[atom].reserve(theory.uses(atom).size() + theory.targets(atom).size());
    }
    Atoms body;
    for (Atom atom : ancestors(theory, atoms_of(kept_))) {
      for (Atom contrary : theory.contraries(atom)) add(atom, body = {contrary});
      for (int rule : theory.rules(atom)) {
        body.assign(theory.body(rule).begin(), theory.body(rule).end());
        std::sort(body.begin(), body.end());
        add(atom, body);
      }
    }
  }

  void shrink() {
    for (int pass = 0; pass < kPasses; ++pass) {
      for (Atom atom = 0; atom < theory_.size(); ++atom) {
        if (kept_[atom] || !shrinks(atom)) continue;
        unfold(atom, Rules(live(uses_[atom])));
        for (int rule : rules_[atom]) dropped_[rule] = true;
      }
    }
  }

  // Once an atom is unfolded in the rules of the later atoms of its loop component, no loop leads
  // through it any more.
  void break_loops(int largest) {
    std::vector<int> components = loop_components(theory_);
    std::vector<int> sizes(theory_.size());
    for (int component : components) ++sizes[component];
    Rules inner;
    for (Atom atom = 0; atom < theory_.size(); ++atom) {
      const int component = components[atom];
      if (sizes[component] < 2 || sizes[component] > largest) continue;
      inner.clear();
      for (int use : live(uses_[atom]))
        if (components[heads_[use]] == component) inner.push_back(use);
      if (inner.size() * live(rules_[atom]).size() > kMostUnfoldings || !are_short(inner)) continue;
      unfold(atom, inner);
      components[atom] = -1;
    }
  }

  std::pair<Theory, Atoms> result() {
    Flags needed = kept_;
    Atoms atoms = atoms_of(kept_), places(theory_.size()), body;
    for (std::size_t next = 0; next < atoms.size(); ++next)
      for (int rule : live(rules_[atoms[next]]))
        for (Atom atom : bodies_[rule])
          if (!std::exchange(needed[atom], true)) atoms.push_back(atom);
    atoms = atoms_of(needed);
    for (std::size_t place = 0; place < atoms.size(); ++place)
      places[atoms[place]] = static_cast<Atom>(place);
    TheoryParts parts;
    for (Atom atom : atoms) {
      if (theory_.is_assumption(atom)) parts.assumptions.push_back(places[atom]);
      for (int rule : rules_[atom]) {
        body.clear();
        for (Atom premise : bodies_[rule]) body.push_back(places[premise]);
        if (theory_.is_assumption(atom)) {
          parts.contraries.push_back({body[0], places[atom]});
        } else {
          parts.add_rule(places[atom], body);
        }
      }
    }
    return {Theory(static_cast<int>(atoms.size()), std::move(parts)), atoms};
  }

 private:
  Rules& live(Rules& rules) const {
    rules.erase(std::remove_if(rules.begin(), rules.end(), [&](int one) { return dropped_[one]; }),
                rules.end());
    return rules;
  }

  bool are_short(const Rules& rules) const {
    return std::all_of(rules.begin(), rules.end(),
                       [&](int rule) { return bodies_[rule].size() <= kLongestBody; });
  }

  std::size_t length(const Rules& rules) const {
    std::size_t total = 0;
    for (int rule : rules) total += 1 + bodies_[rule].size();
    return total;
  }

  // Whether the atom can be eliminated without making the rules longer.
  bool shrinks(Atom atom) {
    const Rules &own = live(rules_[atom]), &uses = live(uses_[atom]);
    if (uses.empty()) return true;
    // With so many on both sides, even rules of one atom would multiply.
    if (own.size() * uses.size() > own.size() + uses.size()) return false;
    if (!are_short(uses) || !are_short(own) ||
        (own.size() > kMostCompared && uses.size() == 1 && !theory_.is_assumption(heads_[uses[0]])))
      return false;
    const auto is_attack = [&](int rule) { return theory_.is_assumption(heads_[rule]); };
    const auto is_single = [&](int rule) { return bodies_[rule].size() == 1; };
    if (std::any_of(uses.begin(), uses.end(), is_attack) &&
        !std::all_of(own.begin(), own.end(), is_single))
      return false;
    const std::size_t own_length = length(own), use_length = length(uses);
    return own.size() * (use_length - 2 * uses.size()) + uses.size() * own_length <=
           own_length + use_length;
  }

  void unfold(Atom atom, const Rules& uses) {
    const Rules own = live(rules_[atom]);
    for (int use : uses) {
      if (dropped_[use]) continue;
      dropped_[use] = true;
      Atoms rest(bodies_[use].begin(), bodies_[use].end());
      rest.erase(std::find(rest.begin(), rest.end(), atom));
      for (int rule : own) {
        Atoms body;
        std::set_union(rest.begin(), rest.end(), bodies_[rule].begin(), bodies_[rule].end(),
                       std::back_inserter(body));
        add(heads_[use], body);
      }
    }
  }

  // The body must ascend.
  void add(Atom head, const Atoms& body) {
    if (!theory_.is_assumption(head) && std::binary_search(body.begin(), body.end(), head)) return;
    if (rules_[head].size() <= kMostCompared) {
      for (int rule : live(rules_[head])) {
        const Span other = bodies_[rule];
        if (std::includes(body.begin(), body.end(), other.begin(), other.end())) return;
        if (std::includes(other.begin(), other.end(), body.begin(), body.end()))
          dropped_[rule] = true;
      }
    }
    const int rule = static_cast<int>(heads_.size());
    rules_[head].push_back(rule);
    for (Atom atom : body) uses_[atom].push_back(rule);
    heads_.push_back(head);
    bodies_.items.insert(bodies_.items.end(), body.begin(), body.end());
    bodies_.close_list();
    dropped_.push_back(false);
  }

  const Theory& theory_;
  Flags kept_, dropped_;
  Atoms heads_;
  Lists bodies_;
  std::vector<Rules> rules_, uses_;  // By atom. They may still list dropped rules.
};

}  // namespace

std::pair<Theory, Atoms> eliminate_atoms(const Theory& theory, const Atoms& kept,
                                         int largest_loop) {
  Unfolder unfolder(theory, kept);
  unfolder.shrink();
  unfolder.break_loops(largest_loop);
  return unfolder.result();
}

}  // namespace semistable
