// Eight bytes of text at a time, in one integer whose lowest byte is the first.
#pragma once

#include <cstdint>
#include <cstring>

namespace semistable {

constexpr std::uint64_t each_byte(unsigned char value) { return 0x0101010101010101u * value; }

inline std::uint64_t eight_bytes(const char* text) {
  std::uint64_t bytes;
  std::memcpy(&bytes, text, sizeof bytes);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
  bytes = __builtin_bswap64(bytes);
#endif
  return bytes;
}

// A mask for the first 1 to 8 bytes.
constexpr std::uint64_t first_bytes(int count) { return ~std::uint64_t{0} >> 8 * (8 - count); }

// The number of bytes before the first whose high bit is set: 0 to 8.
inline int before_first_mark(std::uint64_t marks) {
  marks &= each_byte(0x80);
  return marks == 0 ? 8 : __builtin_ctzll(marks) / 8;
}

}  // namespace semistable
