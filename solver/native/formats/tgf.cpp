// The trivial graph format: an argument per line, a line with '#', then an attack per line.
// Whatever follows the names on a line is a label. Two labels for one name
// most likely are two names with spaces in them.

#include "formats/capacity.hpp"
#include "formats/scanner.hpp"

namespace semistable {
namespace {

constexpr std::uint64_t kHashPrime = 0x100000001b3;

bool is_two_numbers(std::string_view line) {
  const std::size_t gap = line.find_first_of(" \t");
  return line.find_first_not_of("0123456789 \t") == line.npos &&
         line.find_first_not_of(" \t", gap) != line.npos;
}

class TgfScanner final : public Scanner {
 public:
  using Scanner::Scanner;

 private:
  enum class Next { argument, label, end_of_divider, attacker, target };

  void scan() override {
    while (ready()) {
      if (in_label_) {
        in_label_ = !skip_to_line_end();
      } else if (next_ == Next::label) {
        scan_label();
      } else {
        if (next_ == Next::attacker)
          scan_attack_lines<parse_usual_attack>([this](auto name) { return declared(name); });
        if (ready()) step();
      }
    }
  }

  static bool parse_usual_attack(const char* line, NamedAttack& attack) {
    if (*line == '"' || *line == '#') return false;
    attack.attacker = run(line, ends_word);
    const char* gap = line + attack.attacker.size();
    if ((*gap != ' ' && *gap != '\t') || gap[1] == '"') return false;
    attack.target = run(gap + 1, ends_word);
    attack.next_line = gap + attack.target.size() + 2;
    return attack.next_line[-1] == '\n';
  }

  void step() {
    if (is_blank(*at_)) {
      ++at_;
    } else if (*at_ == '\n') {
      if (next_ == Next::target) fail("an attack needs two arguments");
      if (next_ == Next::end_of_divider) next_ = Next::attacker;
      ++at_;
      ++line_;
    } else if (next_ == Next::argument) {
      scan_argument();
    } else if (next_ == Next::end_of_divider) {
      fail_without_divider("tgf has no comments: '#' stands alone, but here {} follows it",
                           rest_of_line());
    } else if (next_ == Next::attacker) {
      if (*at_ == '#') fail("a second '#' line: tgf has one, and no comments");
      attacker_ = declared(take_name());
      next_ = Next::target;
    } else {
      add_attack(attacker_, declared(take_name()));
      next_ = Next::attacker;
      in_label_ = true;
    }
  }

  void scan_argument() {
    if (*at_ == '#') {
      ++at_;
      next_ = Next::end_of_divider;
      return;
    }
    if (!has_arguments_ && is_two_numbers(rest_of_line())) line_of_numbers_ = line_;
    const bool quoted = *at_ == '"';
    const std::string_view name = take_name();
    if (!quoted && (name == "%" || name == "//"))
      fail("tgf has no comments; put {} in double quotes if it is an argument", name);
    const int known = names_.size();
    argument_ = declare(name, quoted);
    is_repeat_ = argument_ < known;
    has_arguments_ = true;
    label_ = 0;
    next_ = Next::label;
  }

  // A label may be of any length, so only a hash of it is kept.
  void scan_label() {
    for (; ready() && *at_ != '\n'; ++at_)
      if (!is_blank(*at_)) label_ = (label_ ^ static_cast<unsigned char>(*at_)) * kHashPrime;
    if (!ready()) return;
    next_ = Next::argument;
    if (out_of_memory_) return;
    const std::size_t place = argument_;
    if (is_repeat_) {
      if (label_ != (place < labels_.size() ? labels_[place] : 0)) fail_on_two_labels();
    } else if (label_ != 0) {
      if (!ensure_capacity(labels_, place + 1 - labels_.size())) return run_out_of_memory();
      labels_.resize(place + 1);
      labels_[place] = label_;
    }
  }

  [[noreturn]] void fail_on_two_labels() const {
    std::string name;
    names_.append_to(name, argument_);
    fail_without_divider(
        "{} is declared again, with another label; a name with a space needs double quotes", name);
  }

  std::string_view take_name() {
    const std::string_view name = *at_ == '"' ? take_quoted() : take(run(at_, ends_word));
    if (*at_ != '\n' && !is_blank(*at_)) fail("unexpected {} after a name", rest_of_line());
    return name;
  }

  Argument declared(std::string_view name) const {
    const Argument argument = names_.find_padded(name);
    if (argument == kNoArgument && !out_of_memory_) fail("{} is not declared", name);
    return argument;
  }

  void conclude() override {
    if (next_ == Next::argument)
      fail_without_divider("the '#' line of tgf is missing: the file is cut off, or no framework");
  }

  // Attacks of i23 that lost their header look like arguments with labels.
  [[noreturn]] void fail_without_divider(const char* cause, std::string_view culprit = {}) const {
    if (line_of_numbers_ == 0) fail(cause, culprit);
    throw ScanError{line_of_numbers_, "the 'p af N' line is missing (or the '#' line of tgf)", ""};
  }

  Next next_ = Next::argument;
  bool in_label_ = false, has_arguments_ = false, is_repeat_ = false;
  std::uint64_t label_ = 0;
  std::vector<std::uint64_t> labels_;  // By argument, up to the last that has one.
  std::int64_t line_of_numbers_ = 0;   // The first line, if it is two numbers.
  Argument argument_ = kNoArgument, attacker_ = kNoArgument;
};

}  // namespace

std::unique_ptr<Scanner> tgf_scanner(Limits limits) { return std::make_unique<TgfScanner>(limits); }

}  // namespace semistable
