#include "search/enumeration/counter.hpp"

#include <algorithm>
#include <cstdlib>
#include <iterator>
#include <numeric>
#include <utility>

namespace semistable {
namespace {

// List i holds, in ascending order and once each, the second items of the pairs that start with i.
Lists grouped(ModelCounter::Pairs pairs, int size) {
  std::vector<std::uint32_t> ends(size + 1);
  for (auto [list, item] : pairs) ++ends[list + 1];
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<int> items(pairs.size());
  for (auto [list, item] : pairs) items[ends[list]++] = item;
  Lists lists;
  lists.items.reserve(items.size());
  for (int list = 0; list < size; ++list) {
    const auto first = items.begin() + (list ? ends[list - 1] : 0);
    const auto last = items.begin() + ends[list];
    std::sort(first, last);
    std::unique_copy(first, last, std::back_inserter(lists.items));
    lists.close_list();
  }
  return lists;
}

// A component's text holds the gaps between its vertices, in groups of seven bits.
void append(std::string& text, unsigned gap) {
  for (; gap >= 128; gap >>= 7) text += static_cast<char>(gap | 128);
  text += static_cast<char>(gap);
}

template <class Visit>
void each_vertex(const std::string& text, Visit visit) {
  int vertex = 0, shift = 0;
  for (unsigned char byte : text) {
    vertex += (byte & 127) << shift;
    shift = byte < 128 ? 0 : shift + 7;
    if (shift == 0 && !visit(vertex)) return;
  }
}

// Sorts the literals, and drops repeats. False if the clause always holds.
bool normalise(std::vector<int>& clause) {
  std::sort(clause.begin(), clause.end());
  clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
  return std::none_of(clause.begin(), clause.end(), [&](int literal) {
    return std::binary_search(clause.begin(), clause.end(), -literal);
  });
}

}  // namespace

ModelCounter::ModelCounter(Arguments order, int variables, std::size_t cache_bytes)
    : cache_bytes_(cache_bytes), given_(Given{std::move(order), variables}), path_(1) {
  path_[0].product = nanobind::int_(0);
  for (int variable = 0; variable < variables; ++variable)
    given_->owned.emplace_back(variable % given_->order.size(), variable);
}

void ModelCounter::add(std::vector<Clause> clauses) {
  Given& given = given_.value();
  for (Clause& clause : clauses) {
    const Argument owner = (std::abs(clause.at(0)) - 1) % given.order.size();
    if (!normalise(clause)) continue;
    if (clause.size() <= 2) {
      given.short_clauses.emplace_back(clause.front(), clause.back());
      continue;
    }
    given.owned.emplace_back(owner, given.variables + given.long_clauses.size());
    given.long_clauses.items.insert(given.long_clauses.items.end(), clause.begin(), clause.end());
    given.long_clauses.close_list();
  }
}

void ModelCounter::prepare() {
  Given& given = *given_;
  const int size = vertices_.size();
  switch (given.passes++) {
    case 0:
      return number_vertices();
    case 1:
      return link_vertices();
    case 2:
      implied_ = grouped(std::move(given.implied), 2 * size);
      return;
    case 3:
      occurrences_ = grouped(std::move(given.occurrences), 2 * size);
      return;
    case 4:
      work_ += 150 * given.neighbours.size();
      neighbours_ = grouped(std::move(given.neighbours), size);
      return;
  }
  const auto holds = [this](Literal unit) { return assign(unit); };
  const bool consistent =
      std::all_of(given.units.begin(), given.units.end(), holds) && propagate(0);
  given_.reset();
  path_[0].product = nanobind::int_(+consistent);
  if (consistent) split(path_[0]);
}

void ModelCounter::number_vertices() {
  Given& given = *given_;
  const Lists owned = grouped(std::move(given.owned), given.order.size());
  given.vertex_of.resize(given.variables);
  for (Argument argument : given.order)
    for (int item : owned[argument]) {
      if (item < given.variables) given.vertex_of[item] = given.items.size();
      given.items.push_back(item);
    }
  vertices_.resize(given.items.size());
}

void ModelCounter::link_vertices() {
  Given& given = *given_;
  const auto literal_of = [&](int literal) {
    return 2 * given.vertex_of.at(std::abs(literal) - 1) + (literal < 0);
  };
  const auto link = [&](int one, int other) {
    given.neighbours.insert(given.neighbours.end(), {{one, other}, {other, one}});
  };
  given.implied.reserve(2 * given.short_clauses.size());
  given.occurrences.reserve(given.long_clauses.items.size());
  given.neighbours.reserve(2 * (given.short_clauses.size() + given.long_clauses.items.size()));
  for (int vertex = 0; vertex < static_cast<int>(vertices_.size()); ++vertex) {
    append(path_[0].component, vertex > 0);
    if (given.items[vertex] >= given.variables) {
      const Span clause = given.long_clauses[given.items[vertex] - given.variables];
      vertices_[vertex].is_clause = true;
      vertices_[vertex].open = clause.size();
      for (int literal : clause) {
        literals_.items.push_back(literal_of(literal));
        given.occurrences.emplace_back(literal_of(literal), vertex);
        link(vertex, literal_of(literal) >> 1);
      }
    }
    literals_.close_list();
  }
  for (auto [first, last] : given.short_clauses) {
    const Literal one = literal_of(first), other = literal_of(last);
    if (one == other) given.units.push_back(one);
    given.implied.insert(given.implied.end(), {{one ^ 1, other}, {other ^ 1, one}});
    link(one >> 1, other >> 1);
  }
}

void ModelCounter::advance(Work& budget) {
  while (given_ && work_ < budget) {
    work_ += 20 * given_->order.size();
    prepare();
  }
  while (!done() && work_ < budget) {
    Level& level = path_.back();
    if (level.waiting.empty()) {
      leave();
      continue;
    }
    Component component = std::move(level.waiting.back());
    level.waiting.pop_back();
    work_ += 100 + component.size();
    if (const auto known = cache_.find(component); known != cache_.end())
      multiply(level, known->second);
    else
      enter(path_.emplace_back(Level{std::move(component), trail_.size()}));
  }
  budget -= std::exchange(work_, 0);
}

// The first case makes a variable true or drops a clause. The second makes either false.
void ModelCounter::enter(Level& level) {
  ++nodes_;
  work_ += 300;
  each_vertex(level.component, [&](int vertex) { return level.branch = vertex, false; });
  Vertex& vertex = vertices_[level.branch];
  if (!vertex.is_clause) {
    assign(2 * level.branch + level.second);
  } else if (!level.second) {
    ++vertex.closed;
  } else {
    for (Literal literal : literals_[level.branch]) assign(literal ^ 1);
  }
  const bool consistent = propagate(level.mark);
  level.product = nanobind::int_(+consistent);
  if (consistent) split(level);
}

void ModelCounter::multiply(Level& level, const Count& count) {
  level.product = level.product * count;
  if (PyObject_Not(count.ptr())) level.waiting.clear();
}

void ModelCounter::leave() {
  Level& level = path_.back();
  undo(level.mark);
  Vertex& vertex = vertices_[level.branch];
  // If there is no model without a clause, none breaks it either.
  if (!level.second && !(vertex.is_clause && PyObject_Not(level.product.ptr()))) {
    level.second = true;
    level.first = level.product;
    return enter(level);
  }
  if (vertex.is_clause) --vertex.closed;
  const Count count = !level.second      ? level.product
                      : vertex.is_clause ? level.first - level.product
                                         : level.first + level.product;
  cached_bytes_ += 150 + 3 * level.component.size() / 2;
  if (cached_bytes_ > cache_bytes_) cache_ = {}, cached_bytes_ = 0;
  cache_.emplace(std::move(level.component), count);
  path_.pop_back();
  multiply(path_.back(), count);
}

// False if the literal is false already.
bool ModelCounter::assign(Literal literal) {
  Vertex& variable = vertices_[literal >> 1];
  if (variable.closed) return is_true(literal);
  variable.closed = 1;
  variable.negative = literal & 1;
  trail_.push_back(literal);
  for (int clause : occurrences_[literal]) ++vertices_[clause].closed;
  for (int clause : occurrences_[literal ^ 1]) --vertices_[clause].open;
  work_ += 20 + 4 * neighbours_[literal >> 1].size();
  return true;
}

bool ModelCounter::propagate(std::size_t from) {
  for (; from < trail_.size(); ++from) {
    const Literal literal = trail_[from];
    for (Literal other : implied_[literal])
      if (!assign(other)) return false;
    for (int clause : occurrences_[literal ^ 1]) {
      if (vertices_[clause].closed || vertices_[clause].open > 1) continue;
      if (vertices_[clause].open == 0) return false;
      for (Literal other : literals_[clause])
        if (!vertices_[other >> 1].closed) assign(other);
    }
  }
  return true;
}

void ModelCounter::undo(std::size_t mark) {
  for (; trail_.size() > mark; trail_.pop_back()) {
    const Literal literal = trail_.back();
    vertices_[literal >> 1].closed = 0;
    for (int clause : occurrences_[literal]) --vertices_[clause].closed;
    for (int clause : occurrences_[literal ^ 1]) ++vertices_[clause].open;
  }
}

// The smallest component is counted first, since it is the quickest to have no model.
void ModelCounter::split(Level& level) {
  std::vector<int> latest;
  each_vertex(level.component, [&](int vertex) {
    if (vertices_[vertex].closed) return true;
    if (vertices_[vertex].visit != nodes_ + 1) {
      gather(vertex, latest.size());
      latest.push_back(0);
      level.waiting.emplace_back();
    }
    const int own = vertices_[vertex].component;
    append(level.waiting[own], vertex - std::exchange(latest[own], vertex));
    return true;
  });
  std::stable_sort(level.waiting.begin(), level.waiting.end(),
                   [](const Component& a, const Component& b) { return a.size() > b.size(); });
  work_ += 5 * level.component.size();
}

void ModelCounter::gather(int start, int component) {
  const auto reach = [&](int number) {
    Vertex& vertex = vertices_[number];
    if (vertex.closed || std::exchange(vertex.visit, nodes_ + 1) == nodes_ + 1) return;
    vertex.component = component;
    stack_.push_back(number);
  };
  for (reach(start); !stack_.empty();) {
    const Span others = neighbours_[stack_.back()];
    stack_.pop_back();
    for (int other : others) reach(other);
    work_ += 8 + 3 * others.size();
  }
}

}  // namespace semistable
