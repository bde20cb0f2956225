// The format of ASPARTIX: the facts "arg(a)." and "att(a,b).", in any order and layout.
// '%' opens a comment to the end of the line, and "%*" one that ends with "*%".
// Terms, pools and ranges mean what they mean to clingo.

#include <algorithm>
#include <charconv>
#include <cstring>

#include "formats/capacity.hpp"
#include "formats/scanner.hpp"
#include "formats/terms.hpp"

namespace semistable {
namespace {

constexpr std::size_t kDeepestTerm = 100;
// A term is held whole until it ends.
constexpr std::int64_t kMostWordsInTerm = 1'000'000;
constexpr std::size_t kMostDigits = 18;
// A file without facts is most likely cut off, unless it says this.
constexpr char kNoArguments[] = "% no arguments\n";

bool begins(const char* text, std::string_view start) {
  return std::memcmp(text, start.data(), start.size()) == 0;
}

class ApxScanner final : public Scanner {
 public:
  using Scanner::Scanner;

 private:
  enum class Comment { none, line, block };
  enum class Next { fact, opening, term, range_end, after_term, full_stop };

  // An open bracket: the alternatives that ';' has ended, and the terms of the current one.
  struct Bracket {
    std::string functor;
    std::vector<Term> alternatives, terms;
  };

  static bool ends_name(const char* at) {
    const char c = *at;
    return c == ',' || c == ')' || c == '(' || c == '"' || c == '%' || ends_word(at) ||
           (c == '.' && at[1] == '.');
  }

  void scan() override {
    // The fast path does not look for pools, so it is closed while one is in the window.
    const bool usual = std::strchr(at_, ';') == nullptr;
    while (ready()) {
      if (comment_ == Comment::line) {
        if (skip_to_line_end()) comment_ = Comment::none;
      } else if (comment_ == Comment::block) {
        step_in_block();
      } else {
        if (next_ == Next::fact && usual) scan_usual_facts();
        if (ready()) step();
      }
    }
  }

  void scan_usual_facts() {
    const char* const start = at_;
    while (ready() && begins(at_, "arg(")) {
      const std::string_view name = run(at_ + 4, ends_name);
      if (!fits(name) || !begins(name.data() + name.size(), ").\n")) break;
      declare(name, false);
      at_ = name.data() + name.size() + 3;
      ++line_;
    }
    scan_attack_lines<parse_usual_attack>([this](auto name) { return mentioned(name); });
    has_facts_ |= at_ != start;
  }

  static bool parse_usual_attack(const char* line, NamedAttack& attack) {
    if (!begins(line, "att(")) return false;
    attack.attacker = run(line + 4, ends_name);
    const char* comma = line + 4 + attack.attacker.size();
    if (*comma != ',') return false;
    attack.target = run(comma + 1 + (comma[1] == ' '), ends_name);
    attack.next_line = attack.target.data() + attack.target.size() + 3;
    return begins(attack.next_line - 3, ").\n");
  }

  void step_in_block() {
    if (begins(at_, "*%")) {
      comment_ = Comment::none;
      ++at_;
    }
    line_ += *at_++ == '\n';
  }

  void step() {
    if (is_blank(*at_) || *at_ == '\n') {
      line_ += *at_++ == '\n';
    } else if (*at_ == '%') {
      comment_ = at_[1] == '*' ? Comment::block : Comment::line;
      comment_line_ = line_;
      if (begins(at_, kNoArguments)) has_facts_ = true;
      at_ += comment_ == Comment::block ? 2 : 1;
    } else if (next_ == Next::fact) {
      scan_predicate();
    } else if (next_ == Next::opening) {
      if (*at_ != '(') fail_to_find("'('");
      ++at_;
      next_ = Next::term;
    } else if (next_ == Next::term) {
      scan_term();
    } else if (next_ == Next::range_end) {
      scan_range_end();
    } else if (next_ == Next::after_term) {
      scan_punctuation();
    } else {
      if (*at_ == ':') fail("only facts are known, not rules: {}", rest_of_line());
      at_ += *at_ == '.';
      next_ = Next::fact;
    }
  }

  void scan_predicate() {
    const std::string_view predicate = run(at_, ends_name);
    // The start of a predicate, alone on its line, is most likely where the file was cut.
    const bool cut = predicate == "a" || predicate == "ar" || predicate == "at";
    if (cut && at_[predicate.size()] == '\n') fail("the fact {} is unfinished", predicate);
    if (predicate != "arg" && predicate != "att")
      fail("only the facts arg and att are known, not {}", rest_of_line());
    in_attack_ = predicate == "att";
    next_ = Next::opening;
    fact_line_ = line_;
    has_facts_ = true;
    at_ += predicate.size();
  }

  std::vector<Term>& terms() { return brackets_.empty() ? fact_ : brackets_.back().terms; }

  std::string_view take_word() {
    const char* end = at_;
    while (*end != ';' && !ends_name(end)) ++end;
    if (end == at_) fail_to_find("a name");
    return take({at_, static_cast<std::size_t>(end - at_)});
  }

  void scan_term() {
    if (*at_ == '(') return open("");
    if (++words_ > kMostWordsInTerm) fail_over_limit(kMostWordsInTerm, "words in a term");
    const bool quoted = *at_ == '"';
    terms().push_back(Term::word(quoted ? take_quoted() : take_word(), quoted));
    next_ = Next::after_term;
  }

  void scan_range_end() {
    const std::int64_t low = integer(terms().back());
    terms().back() = Term::range(low, integer(Term::word(take_word())));
    next_ = Next::after_term;
  }

  std::int64_t integer(const Term& term) const {
    const std::string& text = term.text();
    std::int64_t value = 0;
    const char* end = std::from_chars(text.data(), text.data() + text.size(), value).ptr;
    if (!term.is_bare_word() || *end != '\0' || text.size() > kMostDigits)
      fail("a range needs an integer of at most 18 digits at each end; quote a name with '..'");
    return value;
  }

  void scan_punctuation() {
    const bool outermost = brackets_.empty(), whole = fact_.size() == (in_attack_ ? 2u : 1u);
    if (*at_ == '(' && terms().back().is_bare_word()) {
      const std::string functor = terms().back().text();
      terms().pop_back();
      open(functor);
    } else if (begins(at_, "..")) {
      at_ += 2;
      next_ = Next::range_end;
    } else if (*at_ == ',' && !(outermost && whole)) {
      ++at_;
      next_ = Next::term;
    } else if ((*at_ == ';' || *at_ == ')') && (whole || !outermost)) {
      outermost ? state_fact() : end_alternative();
      next_ = *at_++ == ';' ? Next::term : outermost ? Next::full_stop : close();
    } else {
      fail_to_find(whole || !outermost ? "')'" : "','");
    }
  }

  void open(const std::string& functor) {
    if (brackets_.size() == kDeepestTerm) fail_over_limit(kDeepestTerm, "levels in a term");
    brackets_.push_back({functor, {}, {}});
    ++at_;
    next_ = Next::term;
  }

  void end_alternative() {
    auto& [functor, alternatives, terms] = brackets_.back();
    const bool grouping = functor.empty() && terms.size() == 1;
    alternatives.push_back(grouping ? std::move(terms[0])
                                    : Term::function(functor, std::move(terms)));
    terms.clear();
  }

  Next close() {
    Term pool = Term::pool(std::move(brackets_.back().alternatives));
    brackets_.pop_back();
    terms().push_back(std::move(pool));
    return Next::after_term;
  }

  void state_fact() {
    in_attack_ ? state_attacks(fact_[0], fact_[1]) : state_arguments(fact_[0]);
    fact_.clear();
    words_ = 0;
  }

  void state_arguments(const Term& term) {
    if (term.count() > arguments_left()) fail_over_limit(limits_.arguments, "arguments");
    for (std::int64_t number = 0; number < term.count(); ++number) {
      const auto [name, quoted] = spelled(term, number);
      declare(name, quoted);
    }
  }

  void state_attacks(const Term& attackers, const Term& targets) {
    const std::int64_t count = attackers.count() * targets.count();
    if (count == 0) return;
    if (count > attacks_left()) fail_over_limit(limits_.attacks, "attacks");
    if (std::max(attackers.count(), targets.count()) > limits_.arguments)
      fail_over_limit(limits_.arguments, "arguments");
    targets_.clear();
    for (std::int64_t number = 0; number < attackers.count(); ++number) {
      const Argument attacker = mentioned(spelled(attackers, number).first);
      for (std::int64_t other = targets_.size(); other < targets.count(); ++other)
        targets_.push_back(mentioned(spelled(targets, other).first));
      for (Argument target : targets_) add_attack(attacker, target);
    }
  }

  // A name that lasts until the next call, and whether it stood in quotes.
  std::pair<std::string_view, bool> spelled(const Term& term, std::int64_t number) {
    const bool quoted = term.spell(number, name_);
    const std::size_t size = name_.size();
    if (size > 0 && !fits(name_))
      fail_over_limit(limits_.name_bytes, "bytes for a name: {}", name_);
    return {{name_.append(8, '\0').data(), size}, quoted};
  }

  [[noreturn]] void fail_to_find(const std::string& expected) const {
    fail("expected " + expected + " in " + (in_attack_ ? "att(a,b)." : "arg(a).") + " but found {}",
         rest_of_line());
  }

  // The argument, or the complement of its place among the names that await their declaration.
  Argument mentioned(std::string_view name) {
    const Argument argument = names_.find_padded(name);
    return argument != kNoArgument || out_of_memory_ ? argument : ~awaited(name);
  }

  int awaited(std::string_view name) {
    const int place = awaited_.find_padded(name);
    if (place != kNoArgument) return place;
    if (awaited_.size() == limits_.arguments) fail_over_limit(limits_.arguments, "arguments");
    if (!append(awaited_lines_, line_) || !awaited_.add(name)) run_out_of_memory();
    return awaited_.size() - 1;
  }

  void run_out_of_memory() override {
    Scanner::run_out_of_memory();
    awaited_ = Names();
  }

  void conclude() override {
    if (comment_ == Comment::block)
      throw ScanError{comment_line_, "the comment that opens with '%*' lacks its '*%'", ""};
    if (next_ != Next::fact && next_ != Next::full_stop)
      throw ScanError{fact_line_, "the last fact is unfinished", ""};
    if (!has_facts_) throw ScanError{0, "the file holds no facts, only comments", ""};
    if (awaited_.size() > 0) resolve_awaited();
  }

  void resolve_awaited() {
    Arguments arguments(awaited_.size());
    for (int place = 0; place < awaited_.size(); ++place) {
      std::string name;
      awaited_.append_to(name, place);
      arguments[place] = names_.find(name);
      line_ = awaited_lines_[place];
      if (arguments[place] == kNoArgument) fail("{} is not declared", name);
    }
    awaited_ = Names();
    attacks_.resolve(arguments);
  }

  Next next_ = Next::fact;
  std::vector<Term> fact_;  // The terms of the fact under way.
  std::vector<Bracket> brackets_;
  std::int64_t words_ = 0;
  std::string name_;
  Arguments targets_;
  Comment comment_ = Comment::none;
  bool in_attack_ = false, has_facts_ = false;
  std::int64_t fact_line_ = 0, comment_line_ = 0;
  Names awaited_;
  std::vector<std::int64_t> awaited_lines_;  // Where each was first mentioned.
};

}  // namespace

std::unique_ptr<Scanner> apx_scanner(Limits limits) { return std::make_unique<ApxScanner>(limits); }

}  // namespace semistable
