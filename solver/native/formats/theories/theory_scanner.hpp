// What the scanners of theories share: they collect its parts in any order, and check them last.
#pragma once

#include "core/theory.hpp"
#include "formats/scanner.hpp"

namespace semistable {

// The limit on arguments is that on atoms here, and the limit on attacks is that on entries: heads,
// atoms in bodies, assumptions and contraries.
class TheoryScanner : public Scanner {
 public:
  using Scanner::Scanner;

  // Takes the place of `finish`.
  std::pair<Theory, Names> finish_theory();

 protected:
  void add_assumption(Atom atom);
  void add_contrary(Atom assumption, Atom contrary);
  void add_premise(Atom atom);
  // Makes a rule of the premises since the last one.
  void add_rule(Atom head, std::int64_t line);
  void count_entry();

  // Reads a spelling with one statement a line, in which `comment` opens a comment. It skips
  // blanks, and calls `scan_token` at any other character and `end_line` at each line end.
  template <class ScanToken, class EndLine>
  void scan_lines(char comment, ScanToken scan_token, EndLine end_line) {
    while (ready()) {
      if (in_comment_) {
        in_comment_ = !skip_to_line_end();
      } else if (is_blank(*at_)) {
        ++at_;
      } else if (*at_ == comment) {
        in_comment_ = true;
      } else if (*at_ == '\n') {
        end_line();
        ++at_;
        ++line_;
      } else {
        scan_token();
      }
    }
  }

  // The atom of this name, which is new if the name is.
  Atom atom_named(std::string_view name, bool quoted = false);
  // Throws unless the theory is flat, and only its assumptions have contraries.
  void check_parts() const;

  [[noreturn]] void refuse_first_order(std::string_view culprit) const;
  [[noreturn]] void refuse_preferences(std::string_view culprit) const;

 private:
  void run_out_of_memory() override { throw std::bad_alloc(); }

  TheoryParts parts_;
  std::vector<std::int64_t> rule_lines_, contrary_lines_;
  std::int64_t entries_ = 0;
  Flags in_quotes_;
  std::string padded_;
  bool in_comment_ = false;
};

// `p aba` of ICCMA 2023, the facts of ASPforABA and abagraph, and TweetyProject's lines.
std::unique_ptr<TheoryScanner> numbered_theory_scanner(Limits limits);
std::unique_ptr<TheoryScanner> fact_theory_scanner(Limits limits);
std::unique_ptr<TheoryScanner> tweety_theory_scanner(Limits limits);

}  // namespace semistable
