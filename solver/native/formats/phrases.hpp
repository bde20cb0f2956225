// The second reading of a tgf file, in which a whole line is one name.
//
// PyArg and TweetyProject write names with spaces and no quotes, so "go out" is either such a name
// or the name "go" with a label. This reading runs beside the usual one from the first label on,
// until a line does not fit it. In a labelled file, that is the first attack.
#pragma once

#include <optional>

#include "formats/scanner.hpp"

namespace semistable {

// The index of the mark that opens a comment in other formats, if `word` begins with one, or -1.
inline int comment_mark(std::string_view word) {
  if (word.empty() || word[0] > '/') return -1;
  return word[0] == '%' ? 0 : word.substr(0, 2) == "//" ? 1 : word.substr(0, 2) == "/*" ? 2 : -1;
}
constexpr int kCommentMarks = 3;
inline bool opens_comment(std::string_view word) { return word == "%" || word == "//"; }
constexpr char kCommentOrName[] =
    "{} may be a comment or a name: open a comment with '% ', or put the name in double quotes";

class Phrases {
 public:
  // The first `count` of `earlier` are the arguments before `line`.
  Phrases(Limits limits, const Names& earlier, int count, std::int64_t line);

  // Takes text that is cut anywhere, up to the first line that does not fit.
  void feed(std::string_view text);

  std::int64_t line() const { return line_; }
  // Why the file does not fit this reading.
  std::optional<ScanError> misfit;
  // The first attack that holds a name with a space. Without one, nothing speaks for this reading.
  std::optional<ScanError> evidence;
  // The first name that may be a comment.
  std::optional<ScanError> doubt;
  bool out_of_memory = false;
  Names names;
  Attacks attacks;

 private:
  void take_line(std::string_view line);
  void take_argument(std::string_view name);
  void take_attack(std::string_view line);
  void reject(const char* cause) { misfit = ScanError{line_, cause, text_}; }

  const Limits limits_;
  std::int64_t line_, attack_count_ = 0;
  std::string text_;  // The line so far, with one space for each gap.
  bool after_gap_ = false, in_comment_ = false, divided_ = false;
};

}  // namespace semistable
