#include "model/rule_clauses.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <new>
#include <numeric>

#include "core/components.hpp"

namespace semistable {
namespace {

// A literal's node in the implication graph. The opposite literal differs in the lowest bit.
int node_of(int literal) { return 2 * std::abs(literal) + (literal < 0); }

}  // namespace

RuleClauses::RuleClauses(const Theory& theory, int variables)
    : theory_(theory), literals_(variables + 1) {
  std::iota(literals_.begin(), literals_.end(), 0);
}

void RuleClauses::add(Relation relation, const std::vector<Literal>& pattern, const Flags& among) {
  const bool for_pairs =
      std::any_of(pattern.begin(), pattern.end(), [](const Literal& one) { return one.of_j; });
  const int count = relation == Relation::bodies ? theory_.rule_count() : theory_.size();
  for (int i = 0; i < count; ++i) {
    if (relation != Relation::bodies &&
        theory_.is_assumption(i) != (relation == Relation::contraries))
      continue;
    if (!among[relation == Relation::bodies ? theory_.head(i) : i]) continue;
    const Span related = relation == Relation::bodies  ? theory_.body(i)
                         : relation == Relation::rules ? theory_.rules(i)
                                                       : theory_.contraries(i);
    if (!for_pairs) write(i, i, related, pattern);
    for (int place = 0; for_pairs && place < related.size(); ++place)
      write(i, related[place], related, pattern);
  }
}

void RuleClauses::write(int i, int j, Span related, const std::vector<Literal>& pattern) {
  for (const auto& [sign, first, of_j, sum] : pattern) {
    const int own = of_j ? j : i;
    for (int k : sum ? related : Span{&own, &own + 1}) clauses_.items.push_back(sign * (first + k));
  }
  if (clauses_.items.size() > std::numeric_limits<int>::max()) throw std::bad_alloc();
  clauses_.close_list();
}

void RuleClauses::merge() {
  const int last = variables(), truth = node_of(last);
  std::vector<Attack> implications;
  const auto imply = [&](int from, int to) {
    implications.push_back({from, to});
    implications.push_back({to ^ 1, from ^ 1});
  };
  for (int number = 0; number < clauses_.size(); ++number) {
    const Span clause = clauses_[number];
    if (clause.size() == 2) imply(node_of(-clause[0]), node_of(clause[1]));
    if (clause.size() != 1) continue;
    imply(truth, node_of(clause[0]));
    imply(node_of(clause[0]), truth);
  }
  const Lists components = strong_components(Graph(truth + 2, std::move(implications)));
  std::vector<int> classes(truth + 2), merged(components.size());
  for (int number = 0; number < components.size(); ++number)
    for (int node : components[number]) classes[node] = number;
  // A class that holds a literal and its opposite has no model. Its variables stay apart, so the
  // clauses still show that.
  const auto is_absurd = [&](int node) { return classes[node] == classes[node ^ 1]; };
  int top = 0;
  const auto number = [&](int variable) {
    const int node = node_of(variable);
    if (merged[classes[node]] == 0 || is_absurd(node)) {
      merged[classes[node ^ 1]] = -++top;
      merged[classes[node]] = top;
    }
    literals_[variable] = merged[classes[node]];
  };
  const auto is_constant = [&](int variable) {
    const int own = classes[node_of(variable)];
    return !is_absurd(truth) && (own == classes[truth] || own == classes[truth ^ 1]);
  };
  for (int variable = 1; variable < last; ++variable)
    if (!is_constant(variable)) number(variable);
  number(last);
  for (int variable = 1; variable < last; ++variable)
    if (is_constant(variable)) number(variable);
}

bool RuleClauses::next(std::vector<int>& clause) {
  const auto by_variable = [](int one, int other) { return node_of(one) < node_of(other); };
  const auto are_opposite = [](int one, int other) { return one == -other; };
  while (taken_ < clauses_.size()) {
    clause.clear();
    for (int one : clauses_[taken_++]) clause.push_back(one < 0 ? -literal(-one) : literal(one));
    std::sort(clause.begin(), clause.end(), by_variable);
    clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
    if (std::adjacent_find(clause.begin(), clause.end(), are_opposite) != clause.end()) continue;
    if (clause.back() == truth()) continue;
    if (clause.back() == -truth() && clause.size() > 1) clause.pop_back();
    return true;
  }
  clauses_ = Lists();
  return false;
}

}  // namespace semistable
