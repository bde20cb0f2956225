#include "formats/names.hpp"

#include <charconv>
#include <chrono>

#include "formats/capacity.hpp"

namespace semistable {
namespace {

// A small table stays sparse, as collisions cost more than its memory does.
constexpr std::size_t kSlotsInCache = 1 << 16;

}  // namespace

Names Names::numbered(int count) {
  Names names;
  names.count_ = count;
  names.numbered_ = true;
  return names;
}

void Names::append_to(std::string& text, Argument argument) const {
  if (numbered_) {
    char digits[12];
    text.append(digits, std::to_chars(digits, digits + sizeof digits, argument + 1).ptr - digits);
  } else {
    text += stored(argument);
  }
}

Argument Names::find(std::string_view name) const {
  if (numbered_) {
    int number = 0;
    std::from_chars(name.data(), name.data() + name.size(), number);
    const bool valid = number >= 1 && number <= count_ && name == std::to_string(number);
    return valid ? number - 1 : kNoArgument;
  }
  if (name.find('\0') != name.npos) return kNoArgument;
  const std::string padded = std::string(name).append(8, '\0');
  return find_padded({padded.data(), name.size()});
}

bool Names::add(std::string_view name) {
  const std::size_t most =
      slots_.size() < kSlotsInCache ? slots_.size() / 8 : slots_.size() / 8 * 5;
  if (starts_.size() > most && !double_slots()) return false;
  if (!ensure_capacity(text_, name.size()) || !ensure_capacity(starts_, 1)) return false;
  text_.insert(text_.end(), name.begin(), name.end());
  starts_.push_back(text_.size());
  place({key_of(name), count_++});
  return true;
}

// A hash whose first byte is zero and whose second is not, unlike any short name.
std::uint64_t Names::key_of_long(std::string_view name) const {
  std::uint64_t hash = mixed(name.size());
  for (std::size_t i = 0; i + 8 < name.size(); i += 8) hash = mixed(hash ^ eight_bytes(&name[i]));
  return mixed(hash ^ eight_bytes(&name[name.size() - 8])) << 9 | 0x100;
}

void Names::place(Slot slot) {
  std::size_t place = home_of(slot.key);
  while (slots_[place].argument != kNoArgument) place = (place + 1) & (slots_.size() - 1);
  slots_[place] = slot;
}

bool Names::double_slots() {
  std::vector<Slot> other;
  if (!try_reserve(other, 2 * slots_.size())) return false;
  other.resize(2 * slots_.size());
  other.swap(slots_);
  for (Slot slot : other)
    if (slot.argument != kNoArgument) place(slot);
  return true;
}

std::uint64_t Names::fresh_seed() {
  return std::chrono::steady_clock::now().time_since_epoch().count() * 0xd1342543de82ef95u;
}

}  // namespace semistable
