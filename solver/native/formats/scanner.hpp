// What the scanners of all formats share: a window on the text, names, attacks and the limits.
//
// A scanner is a state machine whose every step reads one token, or one whole line of the usual
// shape. Steps begin only where the longest of these fits in the window, so no token is ever cut,
// and comments of any length take no memory.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/graph.hpp"
#include "formats/attacks.hpp"
#include "formats/bytes.hpp"
#include "formats/names.hpp"

namespace semistable {

struct Limits {
  int arguments;
  std::int64_t attacks;
  int name_bytes;
};

struct ScanError {
  std::int64_t line;  // 0 if there is none.
  std::string cause;  // "{}" marks where `culprit` belongs.
  std::string culprit;
};

// The labels of a tgf file. Python decides what they mean.
struct Labels {
  // If this is set, only the edges with a label that it accepts are attacks.
  std::function<bool(const std::string&)> keeps;
  bool keeps_those_of_nodes = false;

  // The edges' different labels, each with its first line. The empty one is listed only beside
  // others, or if `keeps` is set.
  std::vector<std::pair<std::string, std::int64_t>> of_edges;
  std::vector<std::string> of_nodes;
  std::optional<ScanError> doubt;
};

class Scanner {
 public:
  explicit Scanner(Limits limits) : limits_(limits) {}
  virtual ~Scanner() = default;

  // Both throw ScanError. Neither may be called after an error, or after `finish`.
  void feed(std::string_view chunk);
  // Throws std::bad_alloc for a file that kept within the limits but did not fit in memory.
  std::pair<Graph, Names> finish();

  // The line in which the text so far ends.
  std::int64_t line_reached() const;

  static bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\v' || c == '\f'; }
  static bool ends_word(const char* at) { return static_cast<unsigned char>(*at) <= ' '; }

  // Called now and then where a little text makes much work. It may throw, which ends the scan.
  std::function<void()> tick = [] {};
  Labels labels;

 protected:
  // Takes steps while `ready`.
  virtual void scan() = 0;
  // Checks that the file may end here, and completes `names_` and `attacks_`.
  virtual void conclude() = 0;

  bool ready() const { return at_ < stop_; }
  std::int64_t bytes_ready() const { return stop_ - at_; }
  // Moves to the next line end and returns true, or else as far as the window allows.
  bool skip_to_line_end();

  // The text from `start` to the first byte that `ends` it. Such bytes must be below '0'.
  template <class Ends>
  static std::string_view run(const char* start, Ends ends) {
    for (const char* end = start;;) {
      const std::uint64_t bytes = eight_bytes(end);
      const int skipped = before_first_mark((bytes - each_byte('0')) & ~bytes);
      end += skipped;
      if (ends(end)) return {start, static_cast<std::size_t>(end - start)};
      end += skipped == 0;
    }
  }
  bool fits(std::string_view name) const {
    return !name.empty() && name.size() <= static_cast<std::size_t>(limits_.name_bytes);
  }
  // Moves past `word`, which begins here.
  std::string_view take(std::string_view word);
  // Moves past the name in double quotes that begins here. The result lasts until the next call.
  std::string_view take_quoted();
  // What follows on this line, for a message.
  std::string_view rest_of_line() const;

  // Returns the argument, which may have been declared before.
  Argument declare(std::string_view name, bool quoted);
  std::int64_t arguments_left() const { return limits_.arguments - declaration_count_; }
  void add_attack(Argument attacker, Argument target) {
    if (++attack_count_ > limits_.attacks) fail_over_limit(limits_.attacks, "attacks");
    if (!out_of_memory_ && !attacks_.add(attacker, target)) run_out_of_memory();
  }
  struct NamedAttack {
    std::string_view attacker, target;
    const char* next_line;
  };
  // Takes lines for as long as `parse` finds one attack on each. A large table of
  // names is far from the cache, so the look-ups for a batch of lines are started together.
  template <class Parse, class LookUp>
  void scan_attack_lines(Parse parse, LookUp look_up) {
    for (std::size_t count = batch_.size(); count == batch_.size();) {
      for (count = 0; count < batch_.size() && ready(); ++count) {
        NamedAttack& attack = batch_[count];
        if (!parse(at_, attack) || !fits(attack.attacker) || !fits(attack.target)) break;
        names_.prefetch(attack.attacker);
        names_.prefetch(attack.target);
        at_ = attack.next_line;
      }
      for (std::size_t i = 0; i < count; ++i, ++line_) {
        const Argument attacker = look_up(batch_[i].attacker);
        add_attack(attacker, look_up(batch_[i].target));
      }
    }
  }
  // Further targets of the latest attacker, at most `attacks_left`.
  void add_targets(Span targets) {
    attack_count_ += targets.size();
    if (!out_of_memory_ && !attacks_.add_targets(targets)) run_out_of_memory();
  }
  std::int64_t attacks_left() const { return limits_.attacks - attack_count_; }
  // Frees what was read. Scanning goes on, since the file may yet prove to be over a limit.
  virtual void run_out_of_memory();

  [[noreturn]] void fail(std::string cause, std::string_view culprit = {}) const;
  [[noreturn]] void fail_over_limit(std::int64_t limit, std::string what,
                                    std::string_view culprit = {}) const;

  const Limits limits_;
  const char* at_ = nullptr;  // Every line end is '\n' here, and zero bytes follow the window.
  std::int64_t line_ = 1;
  Names names_;
  Attacks attacks_;
  bool out_of_memory_ = false;

 private:
  void extend_window(std::string_view chunk);
  void scan_window(std::size_t margin);

  std::string window_, unquoted_;
  std::array<NamedAttack, 32> batch_;
  const char* stop_ = nullptr;
  bool after_return_ = false;
  std::int64_t declaration_count_ = 0, attack_count_ = 0;
  std::vector<char> quoted_;  // By argument, up to the last that was declared in quotes.
};

std::unique_ptr<Scanner> i23_scanner(Limits limits);
std::unique_ptr<Scanner> apx_scanner(Limits limits);
std::unique_ptr<Scanner> tgf_scanner(Limits limits);

}  // namespace semistable
