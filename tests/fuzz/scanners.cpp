// The libFuzzer target of scripts/fuzz. Besides staying in bounds, a scanner must give the same
// result however the text is cut into chunks, and whether or not its lines take the fast paths.

#include <cstdlib>
#include <optional>

#include "formats/scanner.hpp"

using namespace semistable;

namespace {

// Small, so that short inputs reach every limit and move the window.
constexpr Limits kLimits{3000, 300, 24};

struct Outcome {
  std::optional<Graph> graph;
  std::string names;

  bool operator!=(const Outcome& other) const {
    return !(graph == other.graph) || names != other.names;
  }
};

Outcome scanned(std::unique_ptr<Scanner> scanner, std::string_view text, std::size_t step) {
  try {
    for (std::size_t at = 0; at < text.size(); at += step) scanner->feed(text.substr(at, step));
    auto [graph, names] = scanner->finish();
    Outcome outcome{std::move(graph), ""};
    for (Argument argument = 0; argument < names.size(); ++argument) {
      std::string name;
      names.append_to(name, argument);
      if (names.find(name) != argument) std::abort();
      outcome.names += name + '\0';
    }
    return outcome;
  } catch (const ScanError&) {
    return {};
  }
}

// A blank at each end of a line keeps it off the fast paths.
std::string padded(std::string_view text) {
  std::string result;
  for (char c : text) result += c == '\n' ? " \n " : std::string(1, c);
  return result;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const std::string_view text(data, size);
  for (auto scanner : {i23_scanner, apx_scanner, tgf_scanner}) {
    const Outcome whole = scanned(scanner(kLimits), text, size);
    if (scanned(scanner(kLimits), text, 1 + size % 61) != whole) std::abort();
    // Without arguments, apx needs one exact comment.
    if (whole.graph && whole.names.empty()) continue;
    const Outcome slow = scanned(scanner(kLimits), padded(text), 1 << 16);
    if (slow != whole) std::abort();
  }
  return 0;
}
