// A set of up to 256 * kVectors arguments. The compiler maps a Vector to whatever the target has.
#pragma once

#include <array>
#include <cstdint>
#include <cstring>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

// Code is compiled for the instructions of the function that it is inlined into; see explorer.cpp.
#define SEMISTABLE_INLINE __attribute__((always_inline)) inline

namespace semistable {

using Word = std::uint64_t;
using Vector = Word __attribute__((vector_size(32), may_alias));

using HalfVector = Word __attribute__((vector_size(16), may_alias));
// Where the bits of one byte are.
using Places = std::uint16_t __attribute__((vector_size(16), may_alias));

alignas(16) inline constexpr auto kPlacesOfByte = [] {
  std::array<std::array<std::uint16_t, 8>, 256> places{};
  for (int byte = 0; byte < 256; ++byte)
    for (int bit = 0, count = 0; bit < 8; ++bit)
      if (byte >> bit & 1) places[byte][count++] = bit;
  return places;
}();

// One bit for each of the 16 bytes that is zero.
SEMISTABLE_INLINE Word zero_bytes(HalfVector half) {
#ifdef __SSE2__
  return static_cast<unsigned>(_mm_movemask_epi8(_mm_cmpeq_epi8(__m128i(half), __m128i{})));
#else
  constexpr Word kLow = 0x7f7f7f7f7f7f7f7f, kGather = 0x0002040810204081;
  const HalfVector tops = ~(((half & kLow) + kLow) | half | kLow);
  return tops[0] * kGather >> 56 | tops[1] * kGather >> 56 << 8;
#endif
}

SEMISTABLE_INLINE HalfVector low_half(const Vector& vector) {
  return HalfVector{vector[0], vector[1]};
}
SEMISTABLE_INLINE HalfVector high_half(const Vector& vector) {
  return HalfVector{vector[2], vector[3]};
}

template <int kVectors>
struct alignas(kVectors == 1 ? 32 : 64) Bits {
  static constexpr int kWords = 4 * kVectors;
  static constexpr int kCapacity = 64 * kWords;

  Word words[kWords];

  SEMISTABLE_INLINE Vector& vector(int v) { return reinterpret_cast<Vector*>(words)[v]; }
  SEMISTABLE_INLINE const Vector& vector(int v) const {
    return reinterpret_cast<const Vector*>(words)[v];
  }

  SEMISTABLE_INLINE bool has(int bit) const { return words[bit >> 6] >> (bit & 63) & 1; }
  SEMISTABLE_INLINE void add(int bit) { words[bit >> 6] |= Word{1} << (bit & 63); }
  SEMISTABLE_INLINE void flip(int bit) { words[bit >> 6] ^= Word{1} << (bit & 63); }

  SEMISTABLE_INLINE Bits operator&(const Bits& other) const {
    Bits result;
    for (int v = 0; v < kVectors; ++v) result.vector(v) = vector(v) & other.vector(v);
    return result;
  }
  SEMISTABLE_INLINE Bits operator|(const Bits& other) const {
    Bits result;
    for (int v = 0; v < kVectors; ++v) result.vector(v) = vector(v) | other.vector(v);
    return result;
  }
  SEMISTABLE_INLINE Bits operator-(const Bits& other) const {
    Bits result;
    for (int v = 0; v < kVectors; ++v) result.vector(v) = vector(v) & ~other.vector(v);
    return result;
  }
  SEMISTABLE_INLINE void operator|=(const Bits& other) {
    for (int v = 0; v < kVectors; ++v) vector(v) |= other.vector(v);
  }
  SEMISTABLE_INLINE void operator-=(const Bits& other) {
    for (int v = 0; v < kVectors; ++v) vector(v) &= ~other.vector(v);
  }
  SEMISTABLE_INLINE void assign(const Bits& other) {
    for (int v = 0; v < kVectors; ++v) vector(v) = other.vector(v);
  }

  SEMISTABLE_INLINE bool any() const {
    Vector all = vector(0);
    for (int v = 1; v < kVectors; ++v) all |= vector(v);
    return zero_bytes(low_half(all) | high_half(all)) != 0xffff;
  }
  SEMISTABLE_INLINE int count() const {
    int total = 0;
    for (Word word : words) total += __builtin_popcountll(word);
    return total;
  }
  SEMISTABLE_INLINE int count_shared(const Bits& other) const {
    int total = 0;
    for (int w = 0; w < kWords; ++w) total += __builtin_popcountll(words[w] & other.words[w]);
    return total;
  }

  // The same for a few shared bits, and faster. Some count as one, as words are laid on each other.
  SEMISTABLE_INLINE int roughly_shared(const Bits& other) const {
    int total = 0;
    for (int v = 0; v < kVectors; v += kBlockVectors) {
      Vector shared{};
      for (int own = v; own < v + kBlockVectors; ++own) shared |= vector(own) & other.vector(own);
      const HalfVector half = low_half(shared) | high_half(shared);
      total += __builtin_popcountll(half[0]) + __builtin_popcountll(half[1]);
    }
    return total;
  }

  // Takes the bits of a copy one by one: `for (auto rest = bits.walk(); rest;) use(rest.next());`
  class Walk;
  SEMISTABLE_INLINE Walk walk() const { return Walk(*this); }

  // For these two, the set must not be empty.
  SEMISTABLE_INLINE int first() const {
    for (int block = 0;; ++block) {
      const Word bytes = occupied(block);
      if (block + 1 < kBlocks && bytes == 0) continue;
      const int place = 64 * block + __builtin_ctzll(bytes);
      return 8 * place + __builtin_ctz(byte(place));
    }
  }
  SEMISTABLE_INLINE int last() const {
    for (int block = kBlocks - 1;; --block) {
      const Word bytes = occupied(block);
      if (block > 0 && bytes == 0) continue;
      const int place = 64 * block + 63 - __builtin_clzll(bytes);
      return 8 * place + 31 - __builtin_clz(byte(place));
    }
  }
  // Writes all bits out, and returns their number. Up to eight more entries are overwritten.
  SEMISTABLE_INLINE int list(std::uint16_t* bits) const {
    int count = 0;
    for (int block = 0; block < kBlocks; ++block) {
      for (Word bytes = occupied(block); bytes != 0; bytes &= bytes - 1) {
        const int place = 64 * block + __builtin_ctzll(bytes);
        const Places own = reinterpret_cast<const Places&>(kPlacesOfByte[byte(place)]) +
                           static_cast<std::uint16_t>(8 * place);
        std::memcpy(bits + count, &own, sizeof own);
        count += __builtin_popcount(byte(place));
      }
    }
    return count;
  }

 private:
  // A block has as many bytes as a word has bits.
  static constexpr int kBlockVectors = kVectors == 1 ? 1 : 2, kBlocks = kVectors / kBlockVectors;

  SEMISTABLE_INLINE unsigned byte(int place) const {
    return reinterpret_cast<const std::uint8_t*>(words)[place];
  }
  // Which of a block's bytes are not zero. Going by this spares a hard-to-predict branch each.
  SEMISTABLE_INLINE Word occupied(int block) const {
    Word zeros = kVectors == 1 ? ~Word{0} << 32 : 0;
    for (int v = 0; v < kBlockVectors; ++v) {
      const Vector& own = vector(kBlockVectors * block + v);
      zeros |= (zero_bytes(low_half(own)) | zero_bytes(high_half(own)) << 16) << 32 * v;
    }
    return ~zeros;
  }
};

template <int kVectors>
class Bits<kVectors>::Walk {
 public:
  SEMISTABLE_INLINE explicit Walk(const Bits& bits) : bytes_(bits.occupied(0)) {
    bits_.assign(bits);
  }

  SEMISTABLE_INLINE explicit operator bool() {
    while (kBlocks > 1 && bytes_ == 0 && block_ + 1 < kBlocks) bytes_ = bits_.occupied(++block_);
    return bytes_ != 0;
  }
  SEMISTABLE_INLINE int next() {
    const int place = 64 * block_ + __builtin_ctzll(bytes_);
    const unsigned byte = bits_.byte(place) & unseen_, later = byte & (byte - 1);
    unseen_ = later != 0 ? later : 255;
    bytes_ &= bytes_ - (later == 0);
    return 8 * place + __builtin_ctz(byte);
  }

 private:
  Bits bits_;
  int block_ = 0;
  Word bytes_;             // Of this block, with bits still to take.
  unsigned unseen_ = 255;  // Of the first of those.
};

// In vectors: a vector that is read just after one of its words was written has to wait.
template <int kVectors>
SEMISTABLE_INLINE Bits<kVectors> only(int bit) {
  using Eights = std::int32_t __attribute__((vector_size(32)));
  Bits<kVectors> bits;
  for (int v = 0; v < kVectors; ++v)
    bits.vector(v) = Vector((Eights{0, 1, 2, 3, 4, 5, 6, 7} + 8 * v == bit >> 5) &
                            static_cast<std::int32_t>(1u << (bit & 31)));
  return bits;
}

}  // namespace semistable
