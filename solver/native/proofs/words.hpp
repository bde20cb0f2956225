// What the checker's kernels share: how they read a number, and how they report a fault.
#pragma once

#include <charconv>
#include <stdexcept>
#include <string_view>

namespace semistable {

inline void require(bool condition, const char* cause) {
  if (!condition) throw std::invalid_argument(cause);
}

inline bool is_space(char c) { return c == ' ' || c == '\n' || c == '\r'; }

inline int number_in(std::string_view word) {
  int number = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
  require(error == std::errc() && end == word.data() + word.size(), "expected a number");
  return number;
}

}  // namespace semistable
