// The names of a file's arguments, as UTF-8, in the order of their declaration.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "graph/graph.hpp"

namespace semistable {

class Names {
 public:
  // The names "1" to "count", which take no memory.
  static Names numbered(int count) {
    Names names;
    names.count_ = count;
    return names;
  }

  int size() const { return count_; }
  // Appends the argument's name to `text`.
  void append_to(std::string& text, Argument argument) const { text += std::to_string(argument + 1); }

 private:
  int count_ = 0;
};

}  // namespace semistable
