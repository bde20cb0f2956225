// Turns an extension into its line of the answer.
#pragma once

#include <string>

#include "formats/names.hpp"

namespace semistable {

class Printer {
 public:
  Printer(const Names& names, std::string before, std::string between, std::string after);

  int size() const { return names_.size(); }
  // The members' names in the order of declaration. The text is valid until the next call.
  const std::string& render(Arguments members);

 private:
  void append_name(Argument argument);

  const Names& names_;
  std::string before_, between_, after_;
  std::string text_;
};

}  // namespace semistable
