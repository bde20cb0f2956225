// The format of ICCMA 2023: "p af N", then two numbers per attack. '#' opens a comment.
// TweetyProject's variant follows DIMACS: "p af N M", then M attacks such as "1 -2 0".

#include <algorithm>
#include <array>

#include "formats/scanner.hpp"

namespace semistable {
namespace {

constexpr std::int64_t kAboveAnyLimit = std::int64_t{1} << 40;
constexpr int kLinesAtOnce = 512;

// The number that the first 1 to 8 bytes spell, each being the value of a digit.
std::uint32_t joined(std::uint64_t values, int count) {
  // Neighbouring digits join into pairs, then fours, then all eight.
  values <<= 8 * (8 - count);
  values = (values * (10 << 8 | 1) >> 8) & 0x00ff00ff00ff00ff;
  values = (values * (100 << 16 | 1) >> 16) & 0x0000ffff0000ffff;
  return values * (10000ull << 32 | 1) >> 32;
}

// Moves past up to eight digits and returns their value, which is 0 if there are none.
std::uint32_t take_digits(const char*& text) {
  const std::uint64_t values = eight_bytes(text) ^ each_byte('0');
  const int count = before_first_mark((values + each_byte(0x80 - 10)) | values);
  text += count;
  return count == 0 ? 0 : joined(values, count);
}

// The value of a word of digits, or -1 for any other word.
std::int64_t value_of(std::string_view word) {
  std::int64_t value = 0;
  for (char c : word) {
    if (c < '0' || c > '9') return -1;
    value = std::min(value * 10 + (c - '0'), kAboveAnyLimit);
  }
  return value;
}

class I23Scanner final : public Scanner {
 public:
  using Scanner::Scanner;

 private:
  void scan() override {
    while (ready()) {
      if (in_comment_) {
        in_comment_ = !skip_to_line_end();
      } else {
        if (has_header_ && words_ == 0 && !counted()) scan_usual_lines();
        if (ready()) step();
      }
    }
  }

  void scan_usual_lines() {
    const std::uint32_t size = size_;
    for (std::uint32_t earlier = size, repeats = 0; ready();) {
      const char* next = at_;
      const std::uint32_t attacker = take_digits(next) - 1;
      if (*next != ' ' && *next != '\t') return;
      const int opening = ++next - at_;
      const std::uint32_t target = take_digits(next) - 1;
      if (*next != '\n' || attacker >= size || target >= size) return;
      add_attack(attacker, target);
      const int length = ++next - at_;
      at_ = next;
      ++line_;
      repeats = attacker == earlier ? repeats + 1 : 0;
      earlier = attacker;
      if (repeats > 1 && opening <= 8 && length - opening <= 8) scan_alike_lines(opening, length);
    }
  }

  // Lines that differ from the one before only in the target's digits make up most of a dense
  // file. Their length is known, so the processor can work on several at once.
  void scan_alike_lines(int opening, int length) {
    const int digits = length - opening - 1;
    const std::uint64_t attacker = eight_bytes(at_ - length), attacker_mask = first_bytes(opening);
    const std::uint64_t digit_mask = first_bytes(digits), mask = first_bytes(digits + 1);
    const std::uint64_t zeros = (each_byte('0') & digit_mask) | (each_byte('\n') & ~digit_mask);
    // Added to a line's distance from `zeros`, this sets the high bit of each byte that is wrong.
    const std::uint64_t slack = each_byte(0x7f) - (each_byte(9) & digit_mask);
    const std::uint32_t size = size_;
    std::array<Argument, kLinesAtOnce> targets;
    const int most = std::min<std::int64_t>({kLinesAtOnce, bytes_ready() / length, attacks_left()});
    int count = 0;
    for (const char* line = at_; count < most; line += length) {
      const std::uint64_t values = eight_bytes(line + opening) ^ zeros;
      const std::uint64_t wrong = ((values + slack) | values) & each_byte(0x80) & mask;
      const std::uint32_t target = joined(values, digits) - 1;
      if (((eight_bytes(line) ^ attacker) & attacker_mask) | wrong || target >= size) break;
      targets[count++] = target;
    }
    add_targets({targets.data(), targets.data() + count});
    at_ += count * length;
    line_ += count;
  }

  void step() {
    if (is_blank(*at_)) {
      ++at_;
    } else if (*at_ == '#' || at_dimacs_comment()) {
      in_comment_ = true;
    } else if (*at_ == '\n') {
      end_line();
    } else {
      !has_header_ ? scan_header_word() : counted() ? scan_counted_word() : scan_attack_word();
      ++words_;
    }
  }

  bool counted() const { return promised_ >= 0; }
  bool at_dimacs_comment() const {
    return *at_ == 'c' && words_ == 0 && ends_word(at_ + 1) && (counted() || !has_header_);
  }

  void scan_header_word() {
    const std::string_view rest = rest_of_line(), word = take(run(at_, ends_word));
    if (words_ == 0 && word != "p") fail("the 'p af N' line is missing before {}", rest);
    if (words_ == 1 && word == "aba") fail("an assumption-based framework, not an abstract one");
    if (words_ == 1 && word != "af") fail("expected 'af' after 'p', found {}", word);
    if (words_ == 2) {
      const std::int64_t size = value_of(word);
      if (size < 0) fail("expected the number of arguments after 'p af', found {}", word);
      if (size > limits_.arguments) fail_over_limit(limits_.arguments, "arguments: {}", word);
      size_ = static_cast<int>(size);
    }
    if (words_ == 3) {
      promised_ = value_of(word);
      header_line_ = line_;
      if (promised_ > limits_.attacks) fail_over_limit(limits_.attacks, "attacks: {}", word);
    }
    if (words_ > 2 && (words_ > 3 || !counted())) fail("unexpected {} after 'p af N'", rest);
  }

  void scan_counted_word() {
    if (words_ == 1 && *at_ != '-' && found_ == 0)
      throw ScanError{header_line_,
                      "unexpected {} after 'p af N': a count needs attacks like '1 -2 0'",
                      std::to_string(promised_)};
    const bool fitting = words_ == 0 || (words_ == 1 && *at_ == '-' && !ends_word(at_ + 1)) ||
                         (words_ == 2 && run(at_, ends_word) == "0");
    if (!fitting) fail("after 'p af N M' an attack is like '1 -2 0', but found {}", rest_of_line());
    at_ += words_ > 0;
    if (words_ < 2) scan_attack_word();
  }

  void count_attack() {
    if (words_ < 3) fail("the attack lacks its final 0: the file may be cut off");
    if (++found_ > promised_)
      fail("more attacks than the " + std::to_string(promised_) + " that the 'p af' line declares");
  }

  void scan_attack_word() {
    const std::string_view rest = rest_of_line(), word = take(run(at_, ends_word));
    if (words_ == 2) fail("an attack has two numbers, but {} follows them", rest);
    if (words_ == 0 && word == "p") fail("a second 'p' line: a file holds one framework");
    const std::int64_t number = value_of(word);
    if (number < 0) fail("expected the number of an argument, found {}", word);
    if (number == 0) fail("arguments start at 1, not at 0");
    if (number > size_) fail("{} is above the declared " + std::to_string(size_), word);
    ends_[words_] = static_cast<Argument>(number - 1);
  }

  void end_line() {
    if (words_ > 0 && has_header_) {
      if (counted()) count_attack();
      if (words_ < 2) fail("an attack has two numbers, but this line has one");
      add_attack(ends_[0], ends_[1]);
    } else if (words_ > 0) {
      if (words_ < 3) fail("the 'p af N' line is unfinished");
      has_header_ = true;
    }
    words_ = 0;
    ++at_;
    ++line_;
  }

  void conclude() override {
    if (!has_header_) fail("the 'p af N' line is missing");
    if (found_ < promised_)
      fail("the file is cut off: it has " + std::to_string(found_) + " of the " +
           std::to_string(promised_) + " attacks that the 'p af' line declares");
    names_ = Names::numbered(size_);
  }

  bool has_header_ = false, in_comment_ = false;
  int size_ = 0;
  std::int64_t promised_ = -1, found_ = 0, header_line_ = 0;  // Of the variant with a count.
  int words_ = 0;                                             // On this line so far.
  Argument ends_[2] = {};
};

}  // namespace

std::unique_ptr<Scanner> i23_scanner(Limits limits) { return std::make_unique<I23Scanner>(limits); }

}  // namespace semistable
