// The terms of a logic program, whose pools and ranges make one term stand for many names.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace semistable {

// The names are numbered and never stored, so their count is known before any is spelled.
class Term {
 public:
  static Term word(std::string_view text, bool quoted = false);
  // The integers from `low` to `high`.
  static Term range(std::int64_t low, std::int64_t high);
  // The names of all the parts.
  static Term pool(std::vector<Term> parts);
  // "functor(a,b)" for each choice of one name per part.
  static Term function(const std::string& functor, std::vector<Term> parts);

  // Stops growing far above any limit.
  std::int64_t count() const { return count_; }
  bool is_bare_word() const { return kind_ == Kind::word && !quoted_; }
  const std::string& text() const { return text_; }
  // Adds a further word to a name with spaces.
  void extend(std::string_view word) { text_.append(1, ' ').append(word); }
  // Sets `name` to the one of this number, and returns whether it stood in quotes.
  bool spell(std::int64_t number, std::string& name) const;

 private:
  enum class Kind { word, range, pool, function };

  explicit Term(Kind kind) : kind_(kind) {}
  bool append(std::int64_t number, bool nested, std::string& name) const;

  Kind kind_;
  bool quoted_ = false;
  std::int64_t count_ = 1, low_ = 0;
  std::int64_t offset_ = 0;  // In a pool, the number of names in the parts before this one.
  std::string text_;
  std::vector<Term> parts_;
};

}  // namespace semistable
