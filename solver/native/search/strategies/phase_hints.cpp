#include "search/strategies/phase_hints.hpp"

#include <cmath>
#include <cstdlib>

namespace semistable {

void PhaseHints::vote_for(const std::vector<int>& literals) {
  const auto [entry, fresh] = numbers_.emplace(literals, terms_.size());
  if (fresh) {
    Term& term = terms_.emplace_back();
    for (int literal : literals) {
      Variable& variable = variables_.emplace(std::abs(literal), Variable{literal}).first->second;
      variable.terms.emplace_back(entry->second, literal);
      term.lacking += variable.literal != literal;
    }
  }
  ++terms_[entry->second].votes;
}

std::vector<int> PhaseHints::climb() {
  std::vector<int> literals;
  for (auto& [_, variable] : variables_) {
    if (gains_by_flip(variable)) {
      variable.literal = -variable.literal;
      for (auto [term, literal] : variable.terms)
        terms_[term].lacking += literal == variable.literal ? -1 : 1;
    }
    literals.push_back(variable.literal);
  }
  return literals;
}

bool PhaseHints::gains_by_flip(const Variable& variable) {
  double gain = 0, squares = 0;
  for (auto [number, literal] : variable.terms) {
    const Term& term = terms_[number];
    const bool holds = literal == variable.literal;
    if (term.lacking != !holds) continue;  // It is false either way.
    const double votes = term.votes;
    gain += holds ? -votes : votes;
    squares += votes * votes;
  }
  const double chance = static_cast<double>(random_()) / random_.max();
  return gain > noise_ * std::sqrt(squares) * (2 * chance - 1);
}

}  // namespace semistable
