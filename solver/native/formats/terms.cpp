#include "formats/terms.hpp"

#include <algorithm>

namespace semistable {
namespace {

// Above every limit, and its square still fits.
constexpr std::int64_t kCountless = std::int64_t{1} << 31;

void append_quoted(const std::string& text, std::string& name) {
  name += '"';
  for (char c : text) {
    if (c == '"' || c == '\\' || c == '\n') name += '\\';
    name += c == '\n' ? 'n' : c;
  }
  name += '"';
}

}  // namespace

Term Term::word(std::string_view text, bool quoted) {
  Term term(Kind::word);
  term.text_ = text;
  term.quoted_ = quoted;
  return term;
}

Term Term::range(std::int64_t low, std::int64_t high) {
  Term term(Kind::range);
  term.low_ = low;
  term.count_ = std::clamp<std::int64_t>(high - low + 1, 0, kCountless);
  return term;
}

Term Term::pool(std::vector<Term> parts) {
  Term term(Kind::pool);
  term.count_ = 0;
  for (Term& part : parts) {
    part.offset_ = term.count_;
    term.count_ = std::min(term.count_ + part.count_, kCountless);
  }
  term.parts_ = std::move(parts);
  return term;
}

Term Term::function(const std::string& functor, std::vector<Term> parts) {
  Term term(Kind::function);
  for (const Term& part : parts) term.count_ = std::min(term.count_ * part.count_, kCountless);
  term.text_ = functor;
  term.parts_ = std::move(parts);
  return term;
}

bool Term::spell(std::int64_t number, std::string& name) const {
  name.clear();
  return append(number, false, name);
}

bool Term::append(std::int64_t number, bool nested, std::string& name) const {
  if (kind_ == Kind::word) {
    if (quoted_ && nested) {
      append_quoted(text_, name);
    } else {
      name += text_;
    }
  } else if (kind_ == Kind::range) {
    name += std::to_string(low_ + number);
  } else if (kind_ == Kind::pool) {
    const auto reached = [number](const Term& part) { return part.offset_ <= number; };
    const Term& part = std::partition_point(parts_.begin(), parts_.end(), reached)[-1];
    return part.append(number - part.offset_, nested, name);
  } else {
    name += text_;
    std::int64_t stride = count_;
    for (const Term& part : parts_) {
      name += &part == &parts_.front() ? '(' : ',';
      stride /= part.count_;
      part.append(number / stride % part.count_, true, name);
    }
    name += ')';
  }
  return quoted_;
}

}  // namespace semistable
