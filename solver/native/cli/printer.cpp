#include "cli/printer.hpp"

#include <algorithm>
#include <cstdio>
#include <string_view>

namespace semistable {
namespace {

// The code point that starts at `position` of valid UTF-8, if it has at most three bytes.
unsigned code_point(std::string_view text, std::size_t position) {
  const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[position + i]); };
  const std::size_t left = text.size() - position;
  if (byte(0) < 0x80) return byte(0);
  if (byte(0) >> 5 == 0b110 && left >= 2) return (byte(0) & 0x1fu) << 6 | (byte(1) & 0x3fu);
  if (byte(0) >> 4 == 0b1110 && left >= 3)
    return (byte(0) & 0x0fu) << 12 | (byte(1) & 0x3fu) << 6 | (byte(2) & 0x3fu);
  return 0xfffd;
}

// Control characters, and whatever else some reader takes for the end of a line.
bool is_control(unsigned code) {
  return code < 0x20 || (code >= 0x7f && code < 0xa0) || code == 0x2028 || code == 0x2029;
}

bool is_space(unsigned code) {
  return code == ' ' || code == 0xa0 || code == 0x1680 || (code >= 0x2000 && code <= 0x200a) ||
         code == 0x202f || code == 0x205f || code == 0x3000;
}

bool needs_quotes(std::string_view name) {
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (name[i] >= '0' && name[i] <= 'z' && name[i] != '[' && name[i] != ']') continue;
    const unsigned code = code_point(name, i);
    if (code == ',' || code == '[' || code == ']' || code == '"') return true;
    if (is_space(code) || is_control(code)) return true;
  }
  return name.empty();
}

// The result is a JSON string too.
std::string quoted(std::string_view name) {
  std::string text = "\"";
  for (std::size_t i = 0; i < name.size(); ++i) {
    const unsigned code = code_point(name, i);
    if (code == '\n' || code == '\t' || code == '\r') {
      text += code == '\n' ? "\\n" : code == '\t' ? "\\t" : "\\r";
    } else if (is_control(code)) {
      char escape[12];
      std::snprintf(escape, sizeof escape, "\\u%04x", code);
      text += escape;
      i += (code >= 0x80) + (code >= 0x800);
    } else {
      if (code == '"' || code == '\\') text += '\\';
      text += name[i];
    }
  }
  return text + '"';
}

// Marking beats comparing once the members are a fair share of all arguments.
void sort(Arguments& members, int size) {
  if (members.size() * 16 < static_cast<std::size_t>(size)) {
    std::sort(members.begin(), members.end());
    return;
  }
  std::vector<char> marked(size);
  for (Argument member : members) marked[member] = true;
  members.push_back(0);
  std::size_t count = 0;
  for (Argument argument = 0; argument < size; ++argument) {
    members[count] = argument;
    count += marked[argument];
  }
  members.resize(count);
}

}  // namespace

Printer::Printer(const Names& names, std::string before, std::string between, std::string after)
    : names_(names),
      before_(std::move(before)),
      between_(std::move(between)),
      after_(std::move(after)) {}

const std::string& Printer::render(Arguments members) {
  sort(members, names_.size());
  text_ = before_;
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (i > 0) text_ += between_;
    append_name(members[i]);
  }
  return text_ += after_;
}

void Printer::append_name(Argument argument) {
  const std::size_t start = text_.size();
  names_.append_to(text_, argument);
  const std::string_view name = std::string_view(text_).substr(start);
  if (needs_quotes(name)) text_.replace(start, name.size(), quoted(name));
}

}  // namespace semistable
