// The names of a file's arguments, as UTF-8, in the order of their declaration.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/graph.hpp"
#include "core/platform.hpp"
#include "formats/bytes.hpp"

namespace semistable {

constexpr Argument kNoArgument = -1;

class Names {
 public:
  // The names "1" to "count", which take no memory.
  static Names numbered(int count);

  int size() const { return count_; }
  // Appends the argument's name to `text`.
  void append_to(std::string& text, Argument argument) const;
  // The argument of this name, or kNoArgument.
  Argument find(std::string_view name) const;

  // The next three are not for numbered names. `name` holds no zero byte, and eight bytes past its
  // end can be read.
  Argument find_padded(std::string_view name) const {
    const std::uint64_t key = key_of(name);
    for (std::size_t place = home_of(key);; place = (place + 1) & (slots_.size() - 1)) {
      const Slot slot = slots_[place];
      if (slot.argument == kNoArgument) return kNoArgument;
      if (slot.key == key && (name.size() <= 8 || stored(slot.argument) == name))
        return slot.argument;
    }
  }
  // Starts to fetch what `find_padded` will read.
  void prefetch(std::string_view name) const { prefetch_memory(&slots_[home_of(key_of(name))]); }
  // Adds a new name, unless memory is short.
  bool add(std::string_view name);

 private:
  // Most names have at most eight bytes and are their own key, so a look-up reads one slot.
#pragma pack(push, 4)
  struct Slot {
    std::uint64_t key = 0;
    Argument argument = kNoArgument;
  };
#pragma pack(pop)

  std::uint64_t key_of(std::string_view name) const {
    if (name.size() > 8) return key_of_long(name);
    return name.empty() ? 0 : eight_bytes(name.data()) & first_bytes(name.size());
  }
  std::uint64_t key_of_long(std::string_view name) const;
  std::size_t home_of(std::uint64_t key) const { return mixed(key) & (slots_.size() - 1); }
  std::uint64_t mixed(std::uint64_t bits) const {
    return folded_product(bits ^ seed_, 0x9e3779b97f4a7c15u);
  }
  std::string_view stored(Argument argument) const {
    return {text_.data() + starts_[argument], starts_[argument + 1] - starts_[argument]};
  }
  void place(Slot slot);
  bool double_slots();
  static std::uint64_t fresh_seed();

  int count_ = 0;
  bool numbered_ = false;
  std::vector<char> text_;
  std::vector<std::size_t> starts_{0};
  std::vector<Slot> slots_ = std::vector<Slot>(16);  // Open addressing; a power of two.
  std::uint64_t seed_ = fresh_seed();  // So that no file can be made to collide on every run.
};

}  // namespace semistable
