// The format of ASPARTIX: the facts "arg(a)." and "att(a,b).", in any order and layout.
// '%' opens a comment to the end of the line, and "%*" one that ends with "*%". Between facts, so
// does '#', unless it opens one of clingo's directives.
// Terms, pools and ranges mean what they mean to clingo. Prolog's comments are known too, and
// words that only blanks separate are one name, as PyArg and TweetyProject write it.
//
// A large range waits, with the facts after it, until the file ends or too many wait. So a file
// whose ranges together pass a limit is refused before any of them is expanded.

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
constexpr std::int64_t kSmallestWaitingFact = 100;
constexpr std::size_t kMostWaitingBytes = 4 << 20;
constexpr std::int64_t kStepsPerTick = 1 << 16;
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

  struct Fact {
    std::vector<Term> terms;  // One for arguments, and two for attacks.
    std::int64_t line;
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
        if (next_ == Next::fact && usual && waiting_.empty()) scan_usual_facts();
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
    scan_attack_lines([](auto line, auto& attack) { return parse_usual_attack(line, attack); },
                      [this](auto name) { return mentioned(name); });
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
    if (*at_ == '*' && at_[1] == comment_mark_) {
      comment_ = Comment::none;
      ++at_;
    }
    line_ += *at_++ == '\n';
  }

  void step() {
    if (is_blank(*at_) || *at_ == '\n') {
      in_phrase_ &= *at_ != '\n';
      line_ += *at_++ == '\n';
    } else if (*at_ == '%' || at_slash_comment()) {
      comment_ = at_[1] == '*' ? Comment::block : Comment::line;
      comment_mark_ = *at_;
      in_phrase_ = false;
      comment_line_ = line_;
      if (begins(at_, kNoArguments)) has_facts_ = true;
      at_ += comment_ == Comment::block ? 2 : 1;
    } else if (next_ == Next::fact && *at_ == '#' && !at_directive()) {
      comment_ = Comment::line;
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

  // Where a name may stand, slashes may be part of it.
  bool at_slash_comment() const {
    if (*at_ != '/') return false;
    if (next_ == Next::fact || next_ == Next::full_stop) return at_[1] == '*' || at_[1] == '/';
    return at_[1] == '*' && (next_ != Next::term || ends_word(at_ + 2));
  }

  // To skip one of these as a comment could change the framework.
  bool at_directive() const {
    const std::string_view word = run(at_ + 1, ends_name);
    for (std::string_view directive : {"const", "include", "program", "script", "external", "show"})
      if (word == directive) return true;
    return false;
  }

  void scan_predicate() {
    const std::string_view predicate = run(at_, ends_name);
    // The start of a predicate, alone on its line, is most likely where the file was cut.
    in_attack_ = predicate == "att" || predicate == "attack" || predicate == "attacks";
    if (!in_attack_ && predicate != "arg" && predicate != "argument") {
      for (std::string_view whole : {"argument", "attack"})
        if (whole.substr(0, predicate.size()) == predicate && at_[predicate.size()] == '\n')
          fail("the fact {} is unfinished", predicate);
      fail("only the facts arg and att are known, not {}", rest_of_line());
    }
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
    fact_bytes_ += sizeof(Term) + terms().back().text().size();
    in_phrase_ = !quoted;
    next_ = Next::after_term;
  }

  void scan_further_word() {
    Term& phrase = terms().back();
    const std::string_view word = take_word();
    phrase.extend(word);
    fact_bytes_ += word.size() + 1;
    if (!fits(phrase.text()))
      fail_over_limit(limits_.name_bytes, "bytes for a name: {}", phrase.text());
    if (phrase.text().find("/*") != std::string::npos)
      fail("{} may hold a comment: set it off with spaces, or quote the name", phrase.text());
    in_phrase_ = true;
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
    if (std::exchange(in_phrase_, false) && *at_ != ';' && !ends_name(at_)) {
      scan_further_word();
    } else if (*at_ == '(' && terms().back().is_bare_word()) {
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
    fact_bytes_ += 2 * sizeof(Term);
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
    const std::int64_t count = checked_count();
    if (waiting_.empty() && count < kSmallestWaitingFact) {
      expand(fact_);
    } else {
      (in_attack_ ? waiting_attacks_ : waiting_arguments_) += count;
      waiting_bytes_ += fact_bytes_;
      waiting_.push_back({std::move(fact_), line_});
      if (waiting_bytes_ > kMostWaitingBytes) expand_waiting();
    }
    fact_.clear();
    words_ = fact_bytes_ = 0;
  }

  // How many arguments or attacks the fact under way states.
  std::int64_t checked_count() const {
    const std::int64_t first = fact_[0].count();
    if (!in_attack_) {
      if (first > arguments_left() - waiting_arguments_)
        fail_over_limit(limits_.arguments, "arguments");
      return first;
    }
    const std::int64_t second = fact_[1].count(), count = first * second;
    if (count > attacks_left() - waiting_attacks_) fail_over_limit(limits_.attacks, "attacks");
    if (count > 0 && std::max(first, second) > limits_.arguments)
      fail_over_limit(limits_.arguments, "arguments");
    return count;
  }

  void expand_waiting() {
    const std::int64_t line = line_;
    for (const Fact& fact : waiting_) {
      line_ = fact.line;
      expand(fact.terms);
    }
    line_ = line;
    waiting_.clear();
    waiting_arguments_ = waiting_attacks_ = waiting_bytes_ = 0;
  }

  void expand(const std::vector<Term>& terms) {
    terms.size() == 2 ? state_attacks(terms[0], terms[1]) : state_arguments(terms[0]);
  }

  void charge(std::int64_t steps) {
    if ((steps_ += steps) < kStepsPerTick) return;
    steps_ = 0;
    tick();
  }

  void state_arguments(const Term& term) {
    for (std::int64_t number = 0; number < term.count(); ++number) {
      const auto [name, quoted] = spelled(term, number);
      declare(name, quoted);
    }
  }

  void state_attacks(const Term& attackers, const Term& targets) {
    if (targets.count() == 0) return;
    targets_.clear();
    for (std::int64_t number = 0; number < attackers.count(); ++number) {
      const Argument attacker = mentioned(spelled(attackers, number).first);
      for (std::int64_t other = targets_.size(); other < targets.count(); ++other)
        targets_.push_back(mentioned(spelled(targets, other).first));
      for (Argument target : targets_) add_attack(attacker, target);
      charge(targets.count());
    }
  }

  // A name that lasts until the next call, and whether it stood in quotes.
  std::pair<std::string_view, bool> spelled(const Term& term, std::int64_t number) {
    const bool quoted = term.spell(number, name_);
    const std::size_t size = name_.size();
    charge(1 + size);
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
      throw ScanError{comment_line_,
                      comment_mark_ == '%' ? "the comment that opens with '%*' lacks its '*%'"
                                           : "the comment that opens with '/*' lacks its '*/'",
                      ""};
    if (next_ != Next::fact && next_ != Next::full_stop)
      throw ScanError{fact_line_, "the last fact is unfinished", ""};
    if (!has_facts_) throw ScanError{0, "the file holds no facts, only comments", ""};
    expand_waiting();
    if (awaited_.size() > 0) resolve_awaited();
  }

  void resolve_awaited() {
    Arguments arguments(awaited_.size());
    for (int place = 0; place < awaited_.size(); ++place) {
      charge(1);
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
  std::int64_t words_ = 0, steps_ = 0;
  bool in_phrase_ = false;  // Whether only blanks have come since a word without quotes.
  std::vector<Fact> waiting_;
  std::int64_t waiting_arguments_ = 0, waiting_attacks_ = 0;
  std::size_t fact_bytes_ = 0, waiting_bytes_ = 0;
  std::string name_;
  Arguments targets_;
  Comment comment_ = Comment::none;
  char comment_mark_ = '%';
  bool in_attack_ = false, has_facts_ = false;
  std::int64_t fact_line_ = 0, comment_line_ = 0;
  Names awaited_;
  std::vector<std::int64_t> awaited_lines_;  // Where each was first mentioned.
};

}  // namespace

std::unique_ptr<Scanner> apx_scanner(Limits limits) { return std::make_unique<ApxScanner>(limits); }

}  // namespace semistable
