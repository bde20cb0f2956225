#include "core/bindings.hpp"

#include <nanobind/stl/tuple.h>

#include "formats/names.hpp"
#include "formats/scanner.hpp"

namespace semistable {
namespace {

std::string name_of(const Names& names, Argument argument) {
  std::string name;
  names.append_to(name, checked(argument, names.size()));
  return name;
}

Argument index_of(const Names& names, nb::handle name) {
  std::string_view text;
  const Argument argument = nb::try_cast(name, text) ? names.find(text) : kNoArgument;
  if (argument == kNoArgument) throw nb::value_error("no argument has this name");
  return argument;
}

// Drops its scanner on an error and at the end, which frees the memory and rules out further use.
class SingleUseScanner {
 public:
  SingleUseScanner(std::string_view format, int arguments, std::int64_t attacks, int name_bytes,
                   nb::callable tick) {
    const Limits limits{arguments, attacks, name_bytes};
    if (arguments < 0 || attacks < 0 || attacks > INT32_MAX || name_bytes < 1)
      throw nb::value_error("impossible limits");
    if (format == "i23") scanner_ = i23_scanner(limits);
    if (format == "apx") scanner_ = apx_scanner(limits);
    if (format == "tgf") scanner_ = tgf_scanner(limits);
    if (!scanner_) throw nb::value_error("no such format");
    scanner_->tick = [tick] { tick(); };
  }

  void feed(const nb::bytes& chunk) {
    std::unique_ptr<Scanner> scanner = take();
    scanner->feed({chunk.c_str(), chunk.size()});
    scanner_ = std::move(scanner);
  }

  void use_labels(std::optional<nb::callable> keeps, bool of_nodes) {
    scanner_ = take();
    scanner_->labels.keeps_those_of_nodes = of_nodes;
    if (!keeps) return;
    scanner_->labels.keeps = [keeps = *keeps](const std::string& label) {
      return nb::cast<bool>(keeps(label));
    };
  }

  std::int64_t line_reached() { return take()->line_reached(); }

  std::pair<Graph, Names> finish() {
    const std::unique_ptr<Scanner> scanner = take();
    std::pair<Graph, Names> result = scanner->finish();
    edge_labels = std::move(scanner->labels.of_edges);
    node_labels = std::move(scanner->labels.of_nodes);
    if (const auto& doubt = scanner->labels.doubt)
      label_doubt = {doubt->line, doubt->cause, doubt->culprit};
    return result;
  }

  std::vector<std::pair<std::string, std::int64_t>> edge_labels;
  std::vector<std::string> node_labels;
  std::optional<std::tuple<std::int64_t, std::string, std::string>> label_doubt;

 private:
  std::unique_ptr<Scanner> take() {
    if (!scanner_) throw nb::value_error("the scanner has ended");
    return std::move(scanner_);
  }

  std::unique_ptr<Scanner> scanner_;
};

void raise_scan_error(const std::exception_ptr& thrown, void* type) {
  try {
    std::rethrow_exception(thrown);
  } catch (const ScanError& error) {
    const nb::bytes culprit(error.culprit.data(), error.culprit.size());
    const nb::tuple arguments = nb::make_tuple(error.line, error.cause, culprit);
    PyErr_SetObject(static_cast<PyObject*>(type), arguments.ptr());
  }
}

}  // namespace

void bind_formats(nb::module_& module) {
  nb::class_<Names>(module, "Names")
      .def("__len__", &Names::size)
      .def("__getitem__", name_of)
      .def("index", index_of, nb::arg().none());

  PyObject* scan_error = PyErr_NewException("semistable._native.ScanError", nullptr, nullptr);
  module.attr("ScanError") = nb::handle(scan_error);
  nb::register_exception_translator(raise_scan_error, scan_error);

  nb::class_<SingleUseScanner>(module, "Scanner")
      .def(nb::init<std::string_view, int, std::int64_t, int, nb::callable>())
      .def("feed", &SingleUseScanner::feed)
      .def("use_labels", &SingleUseScanner::use_labels, nb::arg().none(), nb::arg())
      .def("line_reached", &SingleUseScanner::line_reached)
      .def("finish", &SingleUseScanner::finish)
      .def_ro("edge_labels", &SingleUseScanner::edge_labels)
      .def_ro("node_labels", &SingleUseScanner::node_labels)
      .def_ro("label_doubt", &SingleUseScanner::label_doubt);
}

}  // namespace semistable
