// Works on eight bytes of text at a time, in the integer that `eight_bytes` makes of them.
#pragma once

#include <cstdint>

#include "core/platform.hpp"

namespace semistable {

constexpr std::uint64_t each_byte(unsigned char value) { return 0x0101010101010101u * value; }

// A mask for the first 1 to 8 bytes.
constexpr std::uint64_t first_bytes(int count) { return ~std::uint64_t{0} >> 8 * (8 - count); }

// The number of bytes before the first whose high bit is set: 0 to 8.
inline int before_first_mark(std::uint64_t marks) {
  marks &= each_byte(0x80);
  return marks == 0 ? 8 : lowest_bit(marks) / 8;
}

}  // namespace semistable
