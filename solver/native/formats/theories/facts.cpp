// A theory as the facts of a logic program, with comments as in Prolog and in clingo.
//
//   ASPforABA   assumption(a). contrary(a,p). head(1,p). body(1,q).
//   abagraph    myAsm(a). contrary(a,p). myRule(p,[q,a]).
//
// An atom may be a ground term such as neg(p). Its name is that text without blanks.

#include <algorithm>
#include <cstring>
#include <new>

#include "formats/theories/theory_scanner.hpp"

namespace semistable {
namespace {

enum class Fact { assumption, contrary, head, body, rule, query, remark };

struct Predicate {
  std::string_view name;
  Fact fact;
  int arity;
  const char* example;
};

constexpr Predicate kPredicates[] = {
    {"assumption", Fact::assumption, 1, "assumption(a)."},
    {"myAsm", Fact::assumption, 1, "myAsm(a)."},
    {"asm", Fact::assumption, 1, "asm(a)."},
    {"contrary", Fact::contrary, 2, "contrary(a,p)."},
    {"head", Fact::head, 2, "head(1,p)."},
    {"body", Fact::body, 2, "body(1,q)."},
    {"myRule", Fact::rule, 2, "myRule(p,[q,a])."},
    {"rule", Fact::rule, 2, "rule(p,[q,a])."},
    {"query", Fact::query, 1, "query(p)."},
    {"goal", Fact::query, 1, "goal(p)."},
    {"generation_settings", Fact::remark, 0, ""},
    {"toBeProved", Fact::remark, 0, ""},
};

class FactScanner final : public TheoryScanner {
 public:
  using TheoryScanner::TheoryScanner;

 private:
  enum class Expect { predicate, opening, term, after_term, after_list, remark, stop };
  // A rule of ASPforABA, whose head and body may stand anywhere in the file.
  struct Rule {
    Atom head;
    std::int64_t line;
  };

  void scan() override {
    while (ready()) {
      if (in_line_comment_) {
        in_line_comment_ = !skip_to_line_end();
      } else if (*at_ == '\n') {
        ++at_;
        ++line_;
      } else if (comment_end_) {
        const bool ends = at_[0] == '*' && at_[1] == comment_end_;
        at_ += 1 + ends;
        if (ends) comment_end_ = 0;
      } else if (is_blank(*at_)) {
        ++at_;
      } else if ((*at_ == '%' || *at_ == '/') && at_[1] == '*') {
        comment_end_ = *at_;
        comment_line_ = line_;
        at_ += 2;
      } else if (*at_ == '%') {
        in_line_comment_ = true;
      } else {
        step();
      }
    }
  }

  void step() {
    switch (expect_) {
      case Expect::predicate:
        return scan_predicate();
      case Expect::opening:
        pass('(');
        expect_ = predicate_->fact == Fact::remark ? Expect::remark : Expect::term;
        return;
      case Expect::term:
        return scan_term();
      case Expect::after_term:
        return scan_after_term();
      case Expect::after_list:
        pass(')');
        add_rule(first_, fact_line_);
        expect_ = Expect::stop;
        return;
      case Expect::remark:
        if (*at_ == ')' && depth_ == 0) expect_ = Expect::stop;
        if (expect_ == Expect::remark) depth_ += (*at_ == '(') - (*at_ == ')');
        ++at_;
        return;
      case Expect::stop:
        if (at_[0] == ':' && at_[1] == '-') refuse_program();
        if (*at_ != '.') throw ScanError{fact_line_, "the fact lacks its full stop", ""};
        ++at_;
        expect_ = Expect::predicate;
    }
  }

  std::string_view word() const {
    std::size_t size = 0;
    while (!ends_word(at_ + size) && !std::strchr("(),.[]%\":;|/", at_[size])) ++size;
    return {at_, size};
  }

  void scan_predicate() {
    const std::string_view name = word();
    predicate_ = std::find_if(std::begin(kPredicates), std::end(kPredicates),
                              [&](const Predicate& one) { return one.name == name; });
    if (predicate_ == std::end(kPredicates)) {
      const std::string_view rest = rest_of_line();
      if (name.find("refer") != name.npos || name == "less_than") refuse_preferences(rest);
      if (name == "weight") fail("the theory has weights, as {} shows: leave them out", rest);
      if (rest.find(":-") != rest.npos) refuse_program();
      fail("expected an assumption, a contrary or a rule, found {}", rest);
    }
    take(name);
    fact_line_ = line_;
    place_ = 0;
    expect_ = Expect::opening;
  }

  void scan_term() {
    const bool wants_list = predicate_->fact == Fact::rule && place_ == 1 && !in_list_;
    if (wants_list) {
      pass('[');
      in_list_ = list_is_empty_ = true;
      return;
    }
    if (in_list_ && list_is_empty_ && *at_ == ']') return close_list();
    list_is_empty_ = false;
    if (*at_ == '"') {
      const std::string_view text = take_quoted();
      quoted_ = depth_ == 0;
      quoted_ ? term_.append(text) : term_.append("\"").append(text).append("\"");
    } else {
      const std::string_view name = word();
      if (name.empty()) unexpected();
      // A lone capitalised word is a name, as it is to ASPforABA.
      if (depth_ > 0 && (name[0] == '_' || (name[0] >= 'A' && name[0] <= 'Z')))
        refuse_first_order(term_ + std::string(rest_of_line()));
      term_ += take(name);
      quoted_ = false;
    }
    if (term_.size() > static_cast<std::size_t>(limits_.name_bytes))
      fail_over_limit(limits_.name_bytes, "bytes for a name: {}", term_);
    expect_ = Expect::after_term;
  }

  void scan_after_term() {
    const char mark = *at_;
    if (mark == '(' && !quoted_ && term_.back() != ')') {
      ++depth_;
    } else if (depth_ > 0 && (mark == ',' || mark == ')')) {
      depth_ -= mark == ')';
    } else if (depth_ == 0) {
      return end_term();
    } else {
      unexpected();
    }
    term_ += *at_++;
    if (mark != ')') expect_ = Expect::term;
  }

  void end_term() {
    const bool is_last = place_ + 1 == predicate_->arity;
    if (in_list_ ? *at_ != ',' && *at_ != ']' : *at_ != (is_last ? ')' : ',')) unexpected();
    const Fact fact = predicate_->fact;
    const bool is_rule_name = place_ == 0 && (fact == Fact::head || fact == Fact::body);
    const int value = is_rule_name ? rule_named() : atom_named(term_, quoted_);
    term_.clear();
    expect_ = Expect::term;
    if (in_list_) {
      add_premise(value);
      if (*at_ == ']') return close_list();
    } else if (!is_last) {
      first_ = value;
      ++place_;
    } else {
      add_fact(value);
      expect_ = Expect::stop;
    }
    ++at_;
  }

  void close_list() {
    ++at_;
    in_list_ = false;
    expect_ = Expect::after_list;
  }

  int rule_named() {
    const std::size_t size = term_.size();
    if (size == 0) fail("a name is empty");
    const std::string_view name{term_.append(8, '\0').data(), size};
    if (const int known = rule_names_.find_padded(name); known != kNoArgument) return known;
    count_rule_entry();
    if (!rule_names_.add(name)) throw std::bad_alloc();
    rules_.push_back({kNoArgument, line_});
    return rule_names_.size() - 1;
  }

  void add_fact(Atom last) {
    const Fact fact = predicate_->fact;
    if (fact == Fact::assumption) add_assumption(last);
    if (fact == Fact::contrary) add_contrary(first_, last);
    if (fact == Fact::body) {
      count_rule_entry();
      premises_.push_back({first_, last});
    }
    if (fact != Fact::head) return;
    if (rules_[first_].head != kNoArgument && rules_[first_].head != last)
      fail("the rule {} has a second head", name_of_rule(first_));
    rules_[first_] = {last, line_};
  }

  // These entries are counted for good when the rules are put together.
  void count_rule_entry() const {
    if (static_cast<std::int64_t>(rules_.size() + premises_.size()) >= limits_.attacks)
      fail_over_limit(limits_.attacks, "entries in assumptions, contraries and rules");
  }

  std::string name_of_rule(int rule) const {
    std::string name;
    rule_names_.append_to(name, rule);
    return name;
  }

  void pass(char mark) {
    if (*at_ != mark) unexpected();
    ++at_;
  }

  [[noreturn]] void unexpected() const {
    if (*at_ == ';' || (at_[0] == '.' && at_[1] == '.'))
      fail("a pool or a range at {}: write one fact for each atom", rest_of_line());
    fail(std::string("unexpected {} in a fact such as '") + predicate_->example + "'",
         rest_of_line());
  }

  [[noreturn]] void refuse_program() const {
    fail("a first-order clause at {}: only ground facts are read", rest_of_line());
  }

  void conclude() override {
    if (comment_end_) throw ScanError{comment_line_, "the comment is never closed", ""};
    if (expect_ != Expect::predicate)
      throw ScanError{fact_line_, "the last fact is unfinished: the file may be cut off", ""};
    std::stable_sort(premises_.begin(), premises_.end(),
                     [](auto one, auto other) { return one.first < other.first; });
    auto premise = premises_.begin();
    for (int rule = 0; rule < rule_names_.size(); ++rule) {
      const auto [head, line] = rules_[rule];
      if (head == kNoArgument)
        throw ScanError{line, "the rule {} has a body, but no head", name_of_rule(rule)};
      for (; premise != premises_.end() && premise->first == rule; ++premise)
        add_premise(premise->second);
      add_rule(head, line);
    }
    check_parts();
  }

  Expect expect_ = Expect::predicate;
  const Predicate* predicate_ = nullptr;
  std::int64_t fact_line_ = 0, comment_line_ = 0;
  char comment_end_ = 0;  // Within a block comment, what follows '*' at its end.
  bool in_line_comment_ = false, in_list_ = false, list_is_empty_ = false, quoted_ = false;
  int place_ = 0;           // Of the term among the fact's own.
  std::int64_t depth_ = 0;  // Of the brackets that are open within the term.
  std::string term_;
  int first_ = 0;  // The atom or the rule in the fact's first place.
  Names rule_names_;
  std::vector<Rule> rules_;
  std::vector<std::pair<int, Atom>> premises_;
};

}  // namespace

std::unique_ptr<TheoryScanner> fact_theory_scanner(Limits limits) {
  return std::make_unique<FactScanner>(limits);
}

}  // namespace semistable
