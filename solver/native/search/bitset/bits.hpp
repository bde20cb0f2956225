// A set of up to 256 * kVectors arguments, stored as one bit for each.
//
// Every function is inlined by force, because it is then compiled for the instructions of its
// caller. That is how explorer.cpp gets a second version of the search that uses AVX2.
#pragma once

#include <array>
#include <cstdint>

#include "core/platform.hpp"

namespace semistable {

using Word = std::uint64_t;

// For each value of a byte, the positions of its set bits.
alignas(16) inline constexpr auto kPlacesOfByte = [] {
  std::array<std::array<std::uint16_t, 8>, 256> places{};
  for (int byte = 0; byte < 256; ++byte)
    for (int bit = 0, count = 0; bit < 8; ++bit)
      if (byte >> bit & 1) places[byte][count++] = bit;
  return places;
}();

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
    for (Word word : words) total += count_bits(word);
    return total;
  }
  SEMISTABLE_INLINE int count_shared(const Bits& other) const {
    int total = 0;
    for (int w = 0; w < kWords; ++w) total += count_bits(words[w] & other.words[w]);
    return total;
  }

  // Returns a lower bound on `count_shared`, which is quicker to get and close to it if few bits
  // are shared. The words are merged before they are counted, so some bits count as one.
  SEMISTABLE_INLINE int roughly_shared(const Bits& other) const {
    int total = 0;
    for (int v = 0; v < kVectors; v += kBlockVectors) {
      Vector shared{};
      for (int own = v; own < v + kBlockVectors; ++own) shared |= vector(own) & other.vector(own);
      const HalfVector half = low_half(shared) | high_half(shared);
      total += count_bits(half[0]) + count_bits(half[1]);
    }
    return total;
  }

  // Takes the bits of a copy one by one: `for (auto rest = bits.walk(); rest;) use(rest.next());`
  class Walk;
  SEMISTABLE_INLINE Walk walk() const { return Walk(*this); }

  // The lowest and the highest member. The set must not be empty.
  SEMISTABLE_INLINE int first() const {
    for (int block = 0;; ++block) {
      const Word bytes = occupied(block);
      if (block + 1 < kBlocks && bytes == 0) continue;
      const int place = 64 * block + lowest_bit(bytes);
      return 8 * place + lowest_bit(byte(place));
    }
  }
  SEMISTABLE_INLINE int last() const {
    for (int block = kBlocks - 1;; --block) {
      const Word bytes = occupied(block);
      if (block > 0 && bytes == 0) continue;
      const int place = 64 * block + highest_bit(bytes);
      return 8 * place + highest_bit(byte(place));
    }
  }
  // Writes all bits out, and returns their number. Up to eight more entries are overwritten.
  SEMISTABLE_INLINE int list(std::uint16_t* bits) const {
    int count = 0;
    for (int block = 0; block < kBlocks; ++block) {
      for (Word bytes = occupied(block); bytes != 0; bytes &= bytes - 1) {
        const int place = 64 * block + lowest_bit(bytes);
        copy_eight(kPlacesOfByte[byte(place)].data(), 8 * place, bits + count);
        count += count_bits(byte(place));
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
  // Returns one bit for each byte of the block that is not zero. A loop over these bits needs no
  // branch on empty bytes, which would be hard to predict.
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
    const int place = 64 * block_ + lowest_bit(bytes_);
    const unsigned byte = bits_.byte(place) & unseen_, later = byte & (byte - 1);
    unseen_ = later != 0 ? later : 255;
    bytes_ &= bytes_ - (later == 0);
    return 8 * place + lowest_bit(byte);
  }

 private:
  Bits bits_;
  int block_ = 0;
  Word bytes_;             // The bytes of this block that have bits still to take.
  unsigned unseen_ = 255;  // The bits still to take in the first of those bytes.
};

// Returns the set with this one member. It writes whole vectors, because the processor stalls when
// it reads a vector just after one of its words was written.
template <int kVectors>
SEMISTABLE_INLINE Bits<kVectors> only(int bit) {
  Bits<kVectors> bits;
  for (int v = 0; v < kVectors; ++v) set_only(bits.vector(v), bit - 256 * v);
  return bits;
}

}  // namespace semistable
