// The format of ICCMA 2023 for theories: "p aba N", then lines "a ATOM", "c ASSUMPTION CONTRARY"
// and "r HEAD BODY...". '#' opens a comment.

#include <algorithm>

#include "formats/theories/theory_scanner.hpp"

namespace semistable {
namespace {

constexpr std::int64_t kAboveAnyLimit = std::int64_t{1} << 40;

class NumberedScanner final : public TheoryScanner {
 public:
  using TheoryScanner::TheoryScanner;

 private:
  void scan() override {
    scan_lines('#', [this] { scan_word(); }, [this] { end_line(); });
  }

  void scan_word() {
    const std::string_view word =
        run(at_, [](const char* end) { return ends_word(end) || *end == '#'; });
    words_ == 0 ? scan_kind(word) : kind_ == 'p' ? scan_header(word) : scan_atom(word);
    ++words_;
  }

  void scan_kind(std::string_view word) {
    if (size_ < 0 && word != "p") fail("the 'p aba N' line is missing before {}", rest_of_line());
    if (size_ >= 0 && word == "p") fail("a second 'p' line: a file holds one theory");
    if (size_ >= 0 && word != "a" && word != "c" && word != "r") {
      const std::string_view rest = rest_of_line();
      if (word.substr(0, 4) == "pref" || rest.find_first_of("<>") < rest.find('#'))
        refuse_preferences(rest);
      fail("a line opens with 'a', 'c', 'r' or '#', unlike {}", rest);
    }
    kind_ = take(word)[0];
  }

  void scan_header(std::string_view word) {
    if (words_ > 2) fail("unexpected {} after 'p aba N'", rest_of_line());
    take(word);
    if (words_ == 1 && word != "aba") fail("expected 'aba' after 'p', found {}", word);
    if (words_ == 1) return;
    size_ = value_of(word);
    if (size_ < 0) fail("expected the number of atoms after 'p aba', found {}", word);
    if (size_ > limits_.arguments) fail_over_limit(limits_.arguments, "atoms: {}", word);
  }

  void scan_atom(std::string_view word) {
    if (kind_ == 'a' && words_ > 1) fail("an 'a' line has one atom, but {} follows it", word);
    if (kind_ == 'c' && words_ > 2) fail("a 'c' line has two atoms, but {} follows them", word);
    const std::int64_t number = value_of(take(word));
    if (number < 0) fail("expected the number of an atom, found {}", word);
    if (number == 0) fail("atoms start at 1, not at 0");
    if (number > size_) fail("{} is above the declared " + std::to_string(size_), word);
    const Atom atom = static_cast<Atom>(number - 1);
    if (words_ == 1) {
      first_ = atom;
    } else {
      kind_ == 'c' ? add_contrary(first_, atom) : add_premise(atom);
    }
  }

  // Returns the number that the word spells, or -1 if it holds anything but digits.
  static std::int64_t value_of(std::string_view word) {
    std::int64_t value = 0;
    for (char c : word) {
      if (c < '0' || c > '9') return -1;
      value = std::min(value * 10 + (c - '0'), kAboveAnyLimit);
    }
    return value;
  }

  void end_line() {
    if (kind_ == 'p' && words_ < 3) fail("the 'p aba N' line is unfinished");
    if (kind_ == 'c' && words_ < 3) fail("a 'c' line needs an assumption and its contrary");
    if (kind_ == 'a' && words_ < 2) fail("an 'a' line needs an atom");
    if (kind_ == 'r' && words_ < 2) fail("an 'r' line needs a head");
    if (kind_ == 'a') add_assumption(first_);
    if (kind_ == 'r') add_rule(first_, line_);
    kind_ = 0;
    words_ = 0;
  }

  void conclude() override {
    if (size_ < 0) fail("the 'p aba N' line is missing");
    names_ = Names::numbered(static_cast<int>(size_));
    check_parts();
  }

  std::int64_t size_ = -1;
  char kind_ = 0;  // The letter that opened this line.
  int words_ = 0;  // On this line so far.
  Atom first_ = 0;
};

}  // namespace

std::unique_ptr<TheoryScanner> numbered_theory_scanner(Limits limits) {
  return std::make_unique<NumberedScanner>(limits);
}

}  // namespace semistable
