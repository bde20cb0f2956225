#include "formats/scanner.hpp"

#include <algorithm>
#include <cstring>
#include <new>

#include "formats/capacity.hpp"

namespace semistable {
namespace {

constexpr std::size_t kPadding = 32;
constexpr std::size_t kLongestCulprit = 200;

std::string with_commas(std::int64_t number) {
  std::string text = std::to_string(number);
  for (int place = static_cast<int>(text.size()) - 3; place > 0; place -= 3)
    text.insert(place, ",");
  return text;
}

bool is_ascii(std::string_view name) {
  return std::none_of(name.begin(), name.end(), [](char c) { return c & 0x80; });
}

// Text pasted from a web page or a word processor has these where its author saw a gap.
bool holds_unicode_space(std::string_view name) {
  for (std::string_view space : {"\u00a0", "\u2002", "\u2003", "\u2009", "\u202f", "\u3000"})
    if (name.find(space) != name.npos) return true;
  return false;
}

}  // namespace

void Scanner::feed(std::string_view chunk) {
  const std::size_t zero = chunk.find('\0');
  extend_window(chunk.substr(0, zero));
  // Two names, or one with every byte escaped, and more than any punctuation around them.
  scan_window(2 * static_cast<std::size_t>(limits_.name_bytes) + 2 * kLongestCulprit);
  if (zero != chunk.npos) {
    line_ = line_reached();
    fail("a zero byte: the file is binary or damaged");
  }
}

std::int64_t Scanner::line_reached() const {
  return line_ + std::count(window_.begin(), window_.end(), '\n');
}

std::pair<Graph, Names> Scanner::finish() {
  if (window_.empty() || window_.back() != '\n') window_ += '\n';
  scan_window(0);
  --line_;
  conclude();
  if (out_of_memory_) throw std::bad_alloc();
  Graph graph = std::move(attacks_).into_graph(names_.size());
  return {std::move(graph), std::move(names_)};
}

void Scanner::extend_window(std::string_view chunk) {
  std::size_t size = window_.size();
  window_ += chunk;
  if (!after_return_ && chunk.find('\r') == chunk.npos) return;
  char* const text = window_.data();
  bool after_return = after_return_;
  for (char c : chunk) {
    text[size] = c == '\r' ? '\n' : c;
    size += !(after_return & (c == '\n'));
    after_return = c == '\r';
  }
  after_return_ = after_return;
  window_.resize(size);
}

void Scanner::scan_window(std::size_t margin) {
  const std::size_t size = window_.size();
  if (size <= margin) return;
  window_.append(kPadding, '\0');
  at_ = window_.data();
  stop_ = at_ + size - margin;
  scan();
  const std::size_t scanned = at_ - window_.data();
  window_.resize(size);
  window_.erase(0, scanned);
}

bool Scanner::skip_to_line_end() {
  const void* end = std::memchr(at_, '\n', stop_ - at_);
  at_ = end ? static_cast<const char*>(end) : stop_;
  return end != nullptr;
}

std::string_view Scanner::take(std::string_view word) {
  if (word.empty()) fail("unexpected {}", rest_of_line());
  if (!fits(word)) fail_over_limit(limits_.name_bytes, "bytes for a name: {}", word);
  at_ += word.size();
  return word;
}

std::string_view Scanner::take_quoted() {
  unquoted_.clear();
  const char* next = at_ + 1;
  for (; *next != '"'; ++next) {
    char c = *next;
    if (c == '\n') fail("the closing quote of {} is missing", rest_of_line());
    if (ends_word(next) && c != ' ' && c != '\t') fail("a control character in {}", rest_of_line());
    if (c == '\\') {
      c = *++next;
      if (c != '\\' && c != '"' && c != 'n')
        fail(R"(the only escapes are \\, \" and \n, unlike in {})", rest_of_line());
      if (c == 'n') c = '\n';
    }
    unquoted_ += c;
    if (!fits(unquoted_)) fail_over_limit(limits_.name_bytes, "bytes for a name: {}", unquoted_);
  }
  at_ = next + 1;
  const std::size_t size = unquoted_.size();
  return {unquoted_.append(kPadding, '\0').data(), size};
}

std::string_view Scanner::rest_of_line() const {
  std::size_t size = 0;
  while (size < kLongestCulprit && at_[size] != '\n' && at_[size] != '\0') ++size;
  return {at_, size};
}

Argument Scanner::declare(std::string_view name, bool quoted) {
  if (++declaration_count_ > limits_.arguments) fail_over_limit(limits_.arguments, "arguments");
  if (!quoted && !is_ascii(name) && holds_unicode_space(name))
    fail("{} holds a special space: write a plain one, or put the name in double quotes", name);
  if (out_of_memory_) return kNoArgument;
  const Argument known = names_.find_padded(name);
  if (known != kNoArgument) {
    // Two arguments to a logic program, but they would print as one.
    if (quoted != (static_cast<std::size_t>(known) < quoted_.size() && quoted_[known]))
      fail("{} is declared both with and without quotes", name);
  } else if (!names_.add(name) ||
             (quoted && !ensure_capacity(quoted_, names_.size() - quoted_.size()))) {
    run_out_of_memory();
  } else if (quoted) {
    quoted_.resize(names_.size());
    quoted_.back() = true;
  }
  return known != kNoArgument ? known : names_.size() - 1;
}

void Scanner::run_out_of_memory() {
  out_of_memory_ = true;
  attacks_ = Attacks();
  names_ = Names();
}

void Scanner::fail(std::string cause, std::string_view culprit) const {
  throw ScanError{line_, std::move(cause), std::string(culprit.substr(0, kLongestCulprit))};
}

void Scanner::fail_over_limit(std::int64_t limit, std::string what,
                              std::string_view culprit) const {
  fail("over the limit of " + with_commas(limit) + " " + what, culprit);
}

}  // namespace semistable
