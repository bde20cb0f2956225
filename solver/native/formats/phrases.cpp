#include "formats/phrases.hpp"

namespace semistable {

Phrases::Phrases(Limits limits, const Names& earlier, int count, std::int64_t line)
    : limits_(limits), line_(line) {
  for (Argument argument = 0; argument < count && !misfit; ++argument) {
    std::string name;
    earlier.append_to(name, argument);
    take_argument(name);
  }
}

void Phrases::feed(std::string_view text) {
  for (char c : text) {
    if (misfit) return;
    if (c == '\n') {
      if (!text_.empty() && !opens_comment(text_)) take_line(text_);
      text_.clear();
      after_gap_ = in_comment_ = false;
      ++line_;
    } else if (Scanner::is_blank(c)) {
      after_gap_ = !text_.empty();
      in_comment_ = opens_comment(text_);
    } else if (!in_comment_) {
      if (after_gap_) text_ += ' ';
      text_ += c;
      after_gap_ = false;
      if (Scanner::ends_word(&c)) reject("a control character in {}");
      if (text_.size() / 2 > static_cast<std::size_t>(limits_.name_bytes))
        reject("the line {} is too long for its names");
    }
  }
}

void Phrases::take_line(std::string_view line) {
  if (divided_) return take_attack(line);
  divided_ = line == "#";
  if (divided_) return;
  // Whoever quotes one name would have quoted the others.
  if (line[0] == '"' || line[0] == '#') return reject("unexpected {}");
  take_argument(line);
}

void Phrases::take_argument(std::string_view name) {
  if (names.find(name) != kNoArgument) return;
  if (name.size() > static_cast<std::size_t>(limits_.name_bytes))
    return reject("the name {} is too long");
  if (names.size() == limits_.arguments) return reject("over the limit on arguments");
  if (comment_mark(name) >= 0 && !doubt) doubt = ScanError{line_, kCommentOrName, text_};
  out_of_memory = !names.add(name);
  if (out_of_memory) reject("out of memory");
}

void Phrases::take_attack(std::string_view line) {
  int splits = 0;
  Attack attack{};
  bool has_phrase = false;
  const std::size_t first_gap = line.find(' '), last_gap = line.rfind(' ');
  for (std::size_t gap = first_gap; gap != line.npos; gap = line.find(' ', gap + 1)) {
    const Argument attacker = names.find(line.substr(0, gap));
    const Argument target = names.find(line.substr(gap + 1));
    has_phrase |=
        (attacker != kNoArgument && gap != first_gap) || (target != kNoArgument && gap != last_gap);
    if (attacker == kNoArgument || target == kNoArgument) continue;
    attack = {attacker, target};
    ++splits;
  }
  if (has_phrase && !evidence)
    evidence = ScanError{
        line_, "{} may hold a label or a name with a space: put the names in double quotes", text_};
  if (splits == 0 && comment_mark(line) >= 0) return;
  if (splits == 0) return reject("{} is not two declared names, even with spaces in them");
  if (splits > 1)
    return reject("{} splits into two names in several ways: put names with spaces in quotes");
  if (++attack_count_ > limits_.attacks) return reject("over the limit on attacks");
  out_of_memory = !attacks.add(attack.attacker, attack.target);
  if (out_of_memory) reject("out of memory");
}

}  // namespace semistable
