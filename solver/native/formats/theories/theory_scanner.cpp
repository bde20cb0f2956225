#include "formats/theories/theory_scanner.hpp"

namespace semistable {

std::pair<Theory, Names> TheoryScanner::finish_theory() {
  Names names = std::move(finish().second);
  Theory theory(names.size(), std::move(parts_));
  return {std::move(theory), std::move(names)};
}

void TheoryScanner::count_entry() {
  if (++entries_ > limits_.attacks)
    fail_over_limit(limits_.attacks, "entries in assumptions, contraries and rules");
}

void TheoryScanner::add_assumption(Atom atom) {
  count_entry();
  parts_.assumptions.push_back(atom);
}

void TheoryScanner::add_contrary(Atom assumption, Atom contrary) {
  count_entry();
  parts_.contraries.push_back({contrary, assumption});
  contrary_lines_.push_back(line_);
}

void TheoryScanner::add_premise(Atom atom) {
  count_entry();
  parts_.bodies.items.push_back(atom);
}

void TheoryScanner::add_rule(Atom head, std::int64_t line) {
  count_entry();
  parts_.heads.push_back(head);
  parts_.bodies.close_list();
  rule_lines_.push_back(line);
}

Atom TheoryScanner::atom_named(std::string_view name, bool quoted) {
  if (!fits(name))
    name.empty() ? fail("a name is empty")
                 : fail_over_limit(limits_.name_bytes, "bytes for a name: {}", name);
  name = {padded_.assign(name).append(8, '\0').data(), name.size()};
  const Atom known = names_.find_padded(name);
  if (known != kNoArgument && in_quotes_[known] == quoted) return known;
  if (arguments_left() == 0) fail_over_limit(limits_.arguments, "atoms");
  in_quotes_.push_back(quoted);
  return declare(name, quoted);
}

void TheoryScanner::check_parts() const {
  const Flags is_assumption = flags_of(parts_.assumptions, names_.size());
  const auto refuse = [&](std::int64_t line, const char* cause, Atom atom) {
    std::string name;
    names_.append_to(name, atom);
    throw ScanError{line, cause, name};
  };
  for (std::size_t rule = 0; rule < parts_.heads.size(); ++rule)
    if (is_assumption[parts_.heads[rule]])
      refuse(rule_lines_[rule], "the theory is not flat: the assumption {} is the head of a rule",
             parts_.heads[rule]);
  for (std::size_t place = 0; place < parts_.contraries.size(); ++place)
    if (!is_assumption[parts_.contraries[place].target])
      refuse(contrary_lines_[place], "{} has a contrary, but is not an assumption",
             parts_.contraries[place].target);
}

void TheoryScanner::refuse_first_order(std::string_view culprit) const {
  fail("the theory is first-order, as {} shows: only ground theories are read", culprit);
}

void TheoryScanner::refuse_preferences(std::string_view culprit) const {
  fail("the theory has preferences (ABA+), as {} shows: they are not supported", culprit);
}

}  // namespace semistable
