// The format of ASPARTIX: the facts "arg(a)." and "att(a,b).", in any order and layout.
// '%' opens a comment to the end of the line, and "%*" one that ends with "*%".

#include <cstring>

#include "formats/room.hpp"
#include "formats/scanner.hpp"

namespace semistable {
namespace {

// What follows each predicate; 'N' stands for a name.
constexpr char kArgShape[] = "(N).";
constexpr char kAttShape[] = "(N,N).";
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

  static bool ends_name(char c) {
    return c == ',' || c == ')' || c == '(' || c == '"' || c == '%' || ends_word(c);
  }

  void scan() override {
    while (ready()) {
      if (comment_ == Comment::line) {
        if (skip_to_line_end()) comment_ = Comment::none;
      } else if (comment_ == Comment::block) {
        step_in_block();
      } else {
        if (*shape_ == '\0') scan_usual_facts();
        if (ready()) step();
      }
    }
  }

  void scan_usual_facts() {
    const char* const start = at_;
    while (ready() && begins(at_, "arg(")) {
      const std::string_view name = run(at_ + 4, ends_name);
      if (!fits(name) || !begins(name.data() + name.size(), ").\n")) break;
      declare_bare(name);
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
    } else if (*shape_ == '\0') {
      scan_predicate();
    } else if (*shape_ == 'N') {
      scan_name();
      ++shape_;
    } else {
      if (*at_ != *shape_) fail_to_find(std::string{'\'', *shape_, '\''});
      ++at_;
      ++shape_;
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
    shape_ = in_attack_ ? kAttShape : kArgShape;
    fact_line_ = line_;
    has_facts_ = true;
    at_ += predicate.size();
  }

  void scan_name() {
    const bool quoted = *at_ == '"';
    if (!quoted && ends_name(*at_)) fail_to_find("a name");
    const std::string_view name = quoted ? take_quoted() : take(run(at_, ends_name));
    if (!in_attack_) {
      quoted ? declare(name, true) : declare_bare(name);
    } else if (shape_[1] == ',') {
      attacker_ = mentioned(name);
    } else {
      add_attack(attacker_, mentioned(name));
    }
  }

  [[noreturn]] void fail_to_find(const std::string& expected) const {
    if (line_ > fact_line_ && *shape_ == '.')
      throw ScanError{fact_line_, "the fact lacks its final '.'", ""};
    fail("expected " + expected + " in " + (in_attack_ ? "att(a,b)." : "arg(a).") + " but found {}",
         rest_of_line());
  }

  void declare_bare(std::string_view name) {
    if (name.find(';') != name.npos || name.find("..") != name.npos)
      fail("{} stands for several arguments in a logic program: list them, or quote it", name);
    declare(name, false);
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
    if (*shape_ != '\0') throw ScanError{fact_line_, "the last fact is unfinished", ""};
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

  const char* shape_ = "";  // What is still to come of the fact under way.
  Comment comment_ = Comment::none;
  bool in_attack_ = false, has_facts_ = false;
  std::int64_t fact_line_ = 0, comment_line_ = 0;
  Argument attacker_ = kNoArgument;
  Names awaited_;
  std::vector<std::int64_t> awaited_lines_;  // Where each was first mentioned.
};

}  // namespace

std::unique_ptr<Scanner> apx_scanner(Limits limits) { return std::make_unique<ApxScanner>(limits); }

}  // namespace semistable
