#include "core/bindings.hpp"

#include "formats/theories/theory_scanner.hpp"

namespace semistable {
namespace {

// Drops its scanner on an error and at the end, which frees the memory and rules out further use.
class SingleUseTheoryScanner {
 public:
  SingleUseTheoryScanner(std::string_view spelling, int atoms, std::int64_t entries,
                         int name_bytes) {
    const Limits limits{atoms, entries, name_bytes};
    if (atoms < 0 || entries < 0 || entries > INT32_MAX || name_bytes < 1)
      throw nb::value_error("impossible limits");
    if (spelling == "numbers") scanner_ = numbered_theory_scanner(limits);
    if (spelling == "facts") scanner_ = fact_theory_scanner(limits);
    if (spelling == "tweety") scanner_ = tweety_theory_scanner(limits);
    if (!scanner_) throw nb::value_error("no such spelling");
  }

  void feed(const nb::bytes& chunk) {
    std::unique_ptr<TheoryScanner> scanner = take();
    scanner->feed({chunk.c_str(), chunk.size()});
    scanner_ = std::move(scanner);
  }

  std::int64_t line_reached() { return take()->line_reached(); }

  std::pair<Theory, Names> finish() { return take()->finish_theory(); }

 private:
  std::unique_ptr<TheoryScanner> take() {
    if (!scanner_) throw nb::value_error("the scanner has ended");
    return std::move(scanner_);
  }

  std::unique_ptr<TheoryScanner> scanner_;
};

}  // namespace

void bind_theory_formats(nb::module_& module) {
  nb::class_<SingleUseTheoryScanner>(module, "TheoryScanner")
      .def(nb::init<std::string_view, int, std::int64_t, int>())
      .def("feed", &SingleUseTheoryScanner::feed)
      .def("line_reached", &SingleUseTheoryScanner::line_reached)
      .def("finish", &SingleUseTheoryScanner::finish);
}

}  // namespace semistable
