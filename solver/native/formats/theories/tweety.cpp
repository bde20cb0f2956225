// TweetyProject's spelling of a theory, with one statement a line: "{a, b}" or a lone "a" for
// assumptions, "not a = p" for a contrary, and "p <- q, a", "q <-" or "q <- true" for rules.
// '%' opens a comment.

#include <cstring>

#include "formats/theories/theory_scanner.hpp"

namespace semistable {
namespace {

class TweetyScanner final : public TheoryScanner {
 public:
  using TheoryScanner::TheoryScanner;

 private:
  // What the scanner has just read.
  enum class After {
    line_end,
    first_word,
    brace,
    set_comma,
    member,
    opposed,
    equals,
    arrow,
    body_comma,
    premise,
    statement
  };

  void scan() override {
    scan_lines('%', [this] { is_mark(*at_) ? scan_mark() : scan_word(); }, [this] { end_line(); });
  }

  static bool is_mark(char c) { return std::strchr("{},=<>%();\"", c) != nullptr; }

  void scan_word() {
    std::size_t size = 0;
    while (!ends_word(at_ + size) && !is_mark(at_[size])) ++size;
    if (at_[size] == '(') refuse_first_order(rest_of_line());
    const std::string_view rest = rest_of_line(), word = take({at_, size});
    if (word.back() == '.') fail("this spelling has no full stops, unlike {}", rest);
    if (after_ == After::line_end) {
      first_ = word;
      after_ = After::first_word;
    } else if (after_ == After::first_word && first_ == "not") {
      subject_ = atom_named(word);
      after_ = After::opposed;
    } else if (after_ == After::equals) {
      add_contrary(subject_, atom_named(word));
      after_ = After::statement;
    } else if (after_ == After::brace || after_ == After::set_comma) {
      add_assumption(atom_named(word));
      after_ = After::member;
    } else if (after_ == After::arrow || after_ == After::body_comma) {
      if (word != "true") add_premise(atom_named(word));
      after_ = After::premise;
    } else {
      unexpected(rest);
    }
  }

  void scan_mark() {
    const char mark = *at_;
    if (mark == '<' && at_[1] == '-' && after_ == After::first_word) {
      subject_ = atom_named(first_);
      after_ = After::arrow;
      ++at_;
    } else if ((mark == '<' || mark == '>') && at_[1] != '-' && after_ == After::first_word &&
               first_.back() != '-') {
      refuse_preferences(first_ + " " + std::string(rest_of_line()));
    } else if (mark == '{' && after_ == After::line_end) {
      after_ = After::brace;
    } else if (mark == '}' && (after_ == After::brace || after_ == After::member)) {
      after_ = After::statement;
    } else if (mark == ',' && (after_ == After::member || after_ == After::premise)) {
      after_ = after_ == After::member ? After::set_comma : After::body_comma;
    } else if (mark == '=' && after_ == After::opposed) {
      after_ = After::equals;
    } else {
      unexpected(rest_of_line());
    }
    ++at_;
  }

  [[noreturn]] void unexpected(std::string_view rest) const {
    fail("unexpected {}: a line is like '{a, b}', 'not a = p' or 'p <- q, a'", rest);
  }

  // The set of assumptions may go on over several lines.
  bool in_set() const {
    return after_ == After::brace || after_ == After::set_comma || after_ == After::member;
  }

  void end_line() {
    if (after_ == After::opposed || after_ == After::equals)
      fail("the contrary is missing: write it like 'not a = p'");
    if (after_ == After::body_comma) fail("the rule ends in a comma: the file may be cut off");
    if (after_ == After::first_word) add_assumption(atom_named(first_));
    if (after_ == After::arrow || after_ == After::premise) add_rule(subject_, line_);
    if (!in_set()) after_ = After::line_end;
  }

  void conclude() override {
    if (in_set()) fail("the closing brace is missing: the file may be cut off");
    check_parts();
  }

  After after_ = After::line_end;
  std::string first_;  // What it means shows only in what follows it.
  Atom subject_ = 0;
};

}  // namespace

std::unique_ptr<TheoryScanner> tweety_theory_scanner(Limits limits) {
  return std::make_unique<TweetyScanner>(limits);
}

}  // namespace semistable
