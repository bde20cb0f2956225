// The trivial graph format: an argument per line, a line with '#', then an attack per line.
// Whatever follows the names on a line is a label. A file that does not fit this reading may fit
// that of phrases.hpp, and one that fits both is refused.
//
// A line whose first word is "%" or "//" is a comment. A word that only begins so is a name if some
// attack has such a target, as no comment stands there. Otherwise its meaning is in doubt.

#include <cstring>
#include <deque>
#include <unordered_map>

#include "core/platform.hpp"
#include "formats/capacity.hpp"
#include "formats/phrases.hpp"
#include "formats/scanner.hpp"

namespace semistable {
namespace {

constexpr std::uint64_t kHashPrime = 0x100000001b3;
// Text waits for the reading with phrases, which the first attack of a labelled file rules out.
constexpr std::size_t kMostHeldBytes = 32 << 20;
// Edges with more different labels than this are numbered or described, and not sorted into kinds.
constexpr std::size_t kMostKinds = 1000;
constexpr char kTooMany[] =
    "the edges have too many labels to check, so from {} on all are read as attacks: choose the "
    "attacks with --attacks label=VALUE";
constexpr char kJoint[] =
    "{} is read as a label, but it names an argument: joint attacks by a set of arguments are "
    "not known";

// The label without blanks at its ends, quotes around it, or a last character that was cut.
std::string trimmed(std::string_view label, bool is_cut) {
  while (is_cut && !label.empty() && label.back() & 0x80) label.remove_suffix(1);
  while (!label.empty() && Scanner::is_blank(label.back())) label.remove_suffix(1);
  while (!label.empty() && Scanner::is_blank(label.front())) label.remove_prefix(1);
  if (label.size() > 1 && label.front() == '"' && label.back() == '"')
    label = label.substr(1, label.size() - 2);
  return std::string(label);
}

std::uint64_t hashed(std::uint64_t label, char next) {
  return (label ^ static_cast<unsigned char>(next)) * kHashPrime;
}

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
    passed_on_ = at_;
    try {
      if (!misfit_) scan_with_labels();
    } catch (const ScanError& error) {
      if (!phrases_) throw;
      misfit_ = error;
    }
    if (!phrases_) return;
    if (misfit_ && ready()) at_ += bytes_ready();
    const std::size_t size = at_ - passed_on_;
    const bool waits = !misfit_ && !has_attacks_ && held_.size() < kMostHeldBytes;
    if (waits && ensure_capacity(held_, size)) {
      held_.insert(held_.end(), passed_on_, at_);
      return;
    }
    phrases_->feed({held_.data(), held_.size()});
    phrases_->feed({passed_on_, size});
    held_ = std::vector<char>();
    if (misfit_) line_ = phrases_->line();
    if (phrases_->misfit) drop_phrases();
  }

  void start_phrases() {
    may_have_phrases_ = false;
    phrases_.emplace(limits_, names_, names_.size() - !is_repeat_, line_);
    std::string name;
    names_.append_to(name, argument_);
    phrases_->feed(name + ' ');
    passed_on_ = at_;
  }

  // With phrases, the attacker's label would have to follow here.
  bool rules_out_phrases() const {
    const std::size_t place = attacker_;
    if (place >= labels_.size() || labels_[place] == 0) return false;
    const std::string_view rest = rest_of_line();
    std::uint64_t label = 0;
    for (char c : rest)
      if (!is_blank(c) && (label = hashed(label, c)) == labels_[place]) return false;
    return at_[rest.size()] == '\n';
  }

  void drop_phrases() {
    if (phrases_->out_of_memory) {
      if (misfit_) throw std::bad_alloc();
      run_out_of_memory();
    }
    if (misfit_) throw phrases_->evidence ? *phrases_->misfit : *misfit_;
    phrases_.reset();
  }

  // Within a `try`, the loop over attacks would compile to slower code.
  SEMISTABLE_NOINLINE void scan_with_labels() {
    while (ready()) {
      if (in_label_) {
        in_label_ = !skip_to_line_end();
      } else if (next_ == Next::label) {
        scan_label();
      } else {
        if (next_ == Next::attacker && has_attacks_ && !has_marked_names_ && !labels.keeps)
          scan_attack_lines(
              [this](auto line, auto& attack) { return parse_usual_attack(line, attack); },
              [this](auto name) { return declared(name); });
        if (ready()) step();
      }
    }
  }

  bool parse_usual_attack(const char* line, NamedAttack& attack) {
    // Quotes and the marks of comments all come before the digits.
    if (static_cast<unsigned char>(*line) < '0') return false;
    attack.attacker = run(line, ends_word);
    const char* gap = line + attack.attacker.size();
    if ((*gap != ' ' && *gap != '\t') || gap[1] == '"') return false;
    attack.target = run(gap + 1, ends_word);
    attack.next_line = gap + attack.target.size() + 2;
    return attack.next_line[-1] == '\n' || skip_known_label(attack);
  }

  // A label that needs no second look is as usual as none.
  bool skip_known_label(NamedAttack& attack) {
    const std::string_view text = label_text(attack.next_line - 1);
    attack.next_line += text.size();
    if (attack.target.empty() || !is_blank(*text.data()) || attack.next_line[-1] != '\n')
      return false;
    if (kinds_.size() <= kMostKinds && kinds_.count(text) == 0) return false;
    ++labelled_edges_;
    return true;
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
      fail_without_divider(
          "a comment in tgf opens with '% ': '#' stands alone, but here {} follows it",
          rest_of_line());
    } else if (next_ == Next::attacker) {
      scan_attacker();
    } else {
      const std::string_view name = take_name();
      const Argument target = declared(name);
      if (const int mark = comment_mark(name); mark >= 0) doubts_[mark].reset();
      if (keeps_edge()) add_attack(attacker_, target);
      next_ = Next::attacker;
      in_label_ = true;
    }
  }

  // The label that begins at `start`, up to the length of a name, which the window is sure to hold.
  std::string_view label_text(const char* start) const {
    const char* end = start;
    while (*end != '\n' && *end != '\0' && end - start < limits_.name_bytes) ++end;
    return {start, static_cast<std::size_t>(end - start)};
  }
  std::string whole_label(std::string_view text) const {
    return trimmed(text, at_[text.size()] != '\n');
  }

  // Notes the label that begins here, and says whether its edge is an attack.
  bool keeps_edge() {
    if (!labels.keeps && (*at_ == '\n' || kinds_.size() > kMostKinds)) return true;
    const std::string_view text = label_text(at_);
    ++labelled_edges_;
    if (const auto known = kinds_.find(text); known != kinds_.end()) return known->second;
    std::string label = whole_label(text);
    if (opens_comment(run(label.append(8, '\0').data(), ends_word))) label.clear();
    label.resize(std::strlen(label.c_str()));
    const bool kept = !labels.keeps || labels.keeps(label);
    if (kinds_.size() > kMostKinds && (!kept || has_kept_)) return kept;
    has_kept_ |= kept;
    kinds_.emplace(kind_texts_.emplace_back(text), kept);
    labels.of_edges.emplace_back(label, line_);
    if (!labels.doubt && (are_arguments(label) || kinds_.size() > kMostKinds))
      labels.doubt = ScanError{line_, kinds_.size() > kMostKinds ? kTooMany : kJoint, label};
    return kept;
  }

  bool are_arguments(std::string_view words) const {
    for (;;) {
      const std::size_t gap = words.find_first_of(" \t");
      if (out_of_memory_ || names_.find(words.substr(0, gap)) == kNoArgument) return false;
      if (gap == words.npos) return true;
      words.remove_prefix(gap + 1);
    }
  }

  void scan_attacker() {
    if (*at_ == '#') fail("a second '#' line: tgf has one, and a comment opens with '% '");
    if (const std::string_view word = run(at_, ends_word); comment_mark(word) >= 0) {
      const bool is_comment = opens_comment(word) || (!has_marked_names_ && word.find("/*") != 0);
      in_label_ = is_comment && names_.find_padded(word) == kNoArgument;
      if (in_label_) return;
    }
    const bool is_first = !std::exchange(has_attacks_, true);
    attacker_ = declared(take_name());
    if (is_first && phrases_ && rules_out_phrases()) {
      phrases_.reset();
      held_ = std::vector<char>();
    }
    next_ = Next::target;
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
    if (quoted) {
      may_have_phrases_ = false;
    } else if (const int mark = comment_mark(name); mark >= 0) {
      in_label_ = opens_comment(name);
      if (in_label_) return;
      has_marked_names_ = true;
      if (!doubts_[mark]) doubts_[mark] = ScanError{line_, kCommentOrName, std::string(name)};
    }
    const int known = names_.size();
    argument_ = declare(name, quoted);
    is_repeat_ = argument_ < known;
    has_arguments_ = true;
    if (labels.keeps_those_of_nodes && !is_repeat_)
      labels.of_nodes.push_back(whole_label(label_text(at_)));
    label_ = 0;
    next_ = Next::label;
  }

  // A label may be of any length, so only a hash of it is kept.
  void scan_label() {
    for (; ready() && *at_ != '\n'; ++at_) {
      if (is_blank(*at_)) continue;
      if (may_have_phrases_ && !out_of_memory_) start_phrases();
      label_ = hashed(label_, *at_);
    }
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
    if (comment_mark(name) >= 0) fail(kCommentOrName, name);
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
    if (phrases_ && phrases_->evidence) return conclude_with_phrases();
    if (misfit_) throw *misfit_;
    if (next_ == Next::argument)
      fail_without_divider(
          "the '#' line of tgf is missing: the file is cut off, or a table with one column");
    fail_on_doubts();
    const bool has_bare_edges = !labels.keeps && limits_.attacks - attacks_left() > labelled_edges_;
    if (has_bare_edges && labelled_edges_ > 0) labels.of_edges.emplace_back("", 0);
  }

  void conclude_with_phrases() {
    if (!misfit_) throw *phrases_->evidence;
    fail_on_doubts();
    if (phrases_->doubt) throw *phrases_->doubt;
    if (labels.keeps || labels.keeps_those_of_nodes)
      throw ScanError{0, "whole lines are names here, so no label is left for --attacks or --names",
                      ""};
    labels = Labels();
    names_ = std::move(phrases_->names);
    attacks_ = std::move(phrases_->attacks);
  }

  void fail_on_doubts() const {
    for (const auto& doubt : doubts_)
      if (doubt) throw *doubt;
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
  bool has_attacks_ = false, has_marked_names_ = false, may_have_phrases_ = true;
  std::optional<ScanError> doubts_[kCommentMarks];  // By mark, the first name that begins with it.
  std::optional<ScanError> misfit_;  // Why labels do not fit, while phrases still may.
  std::optional<Phrases> phrases_;
  // Whether an edge is kept, by the text after its target.
  std::unordered_map<std::string_view, bool> kinds_;
  std::deque<std::string> kind_texts_;
  std::int64_t labelled_edges_ = 0;
  bool has_kept_ = false;
  std::vector<char> held_;
  const char* passed_on_ = nullptr;  // The text up to here is held, or with the phrases.
};

}  // namespace

std::unique_ptr<Scanner> tgf_scanner(Limits limits) { return std::make_unique<TgfScanner>(limits); }

}  // namespace semistable
