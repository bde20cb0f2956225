#include "search/decomposition/evaluation.hpp"

#include <utility>

namespace semistable {
namespace {

enum Side : std::uint8_t { kMember = 1, kNoMember = 2 };

Side side_of(const Circuit::Edge& edge) {
  return edge.label() == Circuit::kIn ? kMember : kNoMember;
}

}  // namespace

Evaluation::Evaluation(const Circuit& circuit, const Arguments& holding, const Arguments& lacking,
                       std::optional<std::vector<Number>> weights)
    : circuit_(circuit),
      weights_(std::move(weights)),
      forbidden_(circuit.size),
      values_(circuit.row_count()),
      chosen_(circuit.row_count(), kUnreached) {
  for (Argument argument : holding) forbidden_[argument] |= kNoMember;
  for (Argument argument : lacking) forbidden_[argument] |= kMember;
  values_[0] = nanobind::int_(weights_ ? 0 : 1);
  chosen_[0] = 0;
}

void Evaluation::advance(Work& budget) {
  while (!done() && work_ < budget) {
    const Circuit::Table& table = circuit_.tables[table_];
    if (next_edge_ < table.edges_end) {
      if (is_open(circuit_.edges[next_edge_])) take(circuit_.edges[next_edge_]);
      ++next_edge_;
      work_ += 10;
      continue;
    }
    for (int used : {table.left, table.right})
      for (auto row = circuit_.first_row(used); used && row < circuit_.tables[used].rows_end; ++row)
        values_[row].reset();
    ++table_;
  }
  budget -= std::exchange(work_, 0);
}

// Returns whether the edge joins rows that were reached, and breaks no condition.
bool Evaluation::is_open(const Circuit::Edge& edge) const {
  if (chosen_[edge.left] == kUnreached) return false;
  if (edge.forgets()) return !(forbidden_[edge.argument()] & side_of(edge));
  return chosen_[edge.right] != kUnreached;
}

void Evaluation::take(const Circuit::Edge& edge) {
  Number value = values_[edge.left];
  Number& known = values_[edge.row];
  if (edge.right > 0)
    value = weights_ ? value + values_[edge.right] : value * values_[edge.right];
  else if (edge.forgets() && side_of(edge) == kMember && weights_ &&
           static_cast<std::size_t>(edge.argument()) < weights_->size())
    value = value + (*weights_)[edge.argument()];
  if (!known.is_valid() || (weights_ && value > known)) {
    known = value;
    chosen_[edge.row] = next_edge_;
  } else if (!weights_) {
    known = known + value;
  }
  // A count takes time by its digits. Any weight that is no integer is a slow fraction.
  if (!PyLong_Check(value.ptr()))
    work_ += 20'000;
  else
    work_ += 20 + (weights_ ? 0 : 60 + nanobind::cast<Work>(value.attr("bit_length")()) / 30);
}

Evaluation::Number Evaluation::count() const {
  return exists() ? values_.back() : nanobind::int_(0);
}

// Returns the sides that each argument takes on the edges which lead to the root.
template <class Filter>
std::vector<std::uint8_t> Evaluation::sides_along(Filter follows) const {
  std::vector<std::uint8_t> sides(circuit_.size);
  std::vector<bool> used(circuit_.row_count());
  used.back() = exists();
  for (std::size_t number = circuit_.edges.size(); number-- > 0;) {
    const Circuit::Edge& edge = circuit_.edges[number];
    if (!used[edge.row] || !follows(edge, number)) continue;
    used[edge.left] = true;
    if (edge.forgets())
      sides[edge.argument()] |= side_of(edge);
    else
      used[edge.right] = true;
  }
  return sides;
}

std::optional<Arguments> Evaluation::members() const {
  if (!exists()) return std::nullopt;
  const auto sides = sides_along(
      [&](const Circuit::Edge& edge, std::int32_t number) { return chosen_[edge.row] == number; });
  Arguments members;
  for (Argument argument = 0; argument < size(); ++argument)
    if (sides[argument] == kMember) members.push_back(argument);
  return members;
}

std::pair<Arguments, Arguments> Evaluation::acceptance() const {
  const auto sides =
      sides_along([&](const Circuit::Edge& edge, std::size_t) { return is_open(edge); });
  Arguments always, ever;
  for (Argument argument = 0; argument < size(); ++argument) {
    if (sides[argument] == kMember) always.push_back(argument);
    if (sides[argument] & kMember) ever.push_back(argument);
  }
  return {always, ever};
}

}  // namespace semistable
