// A set of up to 256 * kVectors arguments. The compiler maps a Vector to whatever the target has.
#pragma once

#include <cstdint>
#include <type_traits>

// Code is compiled for the instructions of the function that it is inlined into; see explorer.cpp.
#define SEMISTABLE_INLINE __attribute__((always_inline)) inline

namespace semistable {

using Word = std::uint64_t;
using Vector = Word __attribute__((vector_size(32), may_alias));

template <int kVectors>
struct alignas(32) Bits {
  static constexpr int kWords = 4 * kVectors;
  static constexpr int kCapacity = 64 * kWords;

  Word words[kWords];

  SEMISTABLE_INLINE Vector& vector(int v) { return reinterpret_cast<Vector*>(words)[v]; }
  SEMISTABLE_INLINE const Vector& vector(int v) const {
    return reinterpret_cast<const Vector*>(words)[v];
  }

  SEMISTABLE_INLINE bool has(int bit) const { return words[bit >> 6] >> (bit & 63) & 1; }
  SEMISTABLE_INLINE void add(int bit) { words[bit >> 6] |= Word{1} << (bit & 63); }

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
    return (all[0] | all[1] | all[2] | all[3]) != 0;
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

  // One bit for each word that is not zero. Going by it spares a hard-to-predict branch per word.
  using Occupied = std::conditional_t<(kWords > 64), __uint128_t, Word>;
  SEMISTABLE_INLINE Occupied occupied() const {
    static_assert(kWords <= 128);
    Vector masks[2] = {};
    for (int v = 0; v < kVectors; ++v)
      masks[v / 16] |= ~(vector(v) == 0) & Vector{1, 2, 4, 8} << 4 * (v % 16);
    const Vector &low = masks[0], &high = masks[1];
    return __uint128_t{high[0] | high[1] | high[2] | high[3]} << 64 |
           (low[0] | low[1] | low[2] | low[3]);
  }
  static SEMISTABLE_INLINE int lowest(Occupied mask) {
    if (kWords <= 64 || Word(mask) != 0) return __builtin_ctzll(mask);
    return 64 + __builtin_ctzll(__uint128_t{mask} >> 64);
  }
  // The set must not be empty.
  SEMISTABLE_INLINE int first() const {
    const int w = lowest(occupied());
    return 64 * w + __builtin_ctzll(words[w]);
  }

  // Takes the bits of a copy one by one: `for (auto rest = bits.walk(); rest;) use(rest.next());`
  struct Walk {
    Bits rest;
    Occupied occupied;

    SEMISTABLE_INLINE explicit operator bool() const { return occupied != 0; }
    SEMISTABLE_INLINE int next() {
      const int w = lowest(occupied);
      const Word word = rest.words[w];
      rest.words[w] = word & (word - 1);
      occupied ^= Occupied{rest.words[w] == 0} << w;
      return 64 * w + __builtin_ctzll(word);
    }
  };
  SEMISTABLE_INLINE Walk walk() const {
    Walk walk;
    walk.rest.assign(*this);
    walk.occupied = occupied();
    return walk;
  }
};

template <int kVectors>
SEMISTABLE_INLINE Bits<kVectors> only(int bit) {
  Bits<kVectors> bits{};
  bits.add(bit);
  return bits;
}

}  // namespace semistable
