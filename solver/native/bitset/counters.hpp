// One counter per argument, bit-sliced: plane p holds bit p of every counter. One vector
// instruction then works on 256 counters, where a popcount would work on one.
#pragma once

#include "bitset/bits.hpp"

namespace semistable {

template <int kVectors>
class Counters {
 public:
  using Set = Bits<kVectors>;
  static constexpr int kFewestPlanes = 4;
  static constexpr int kMostPlanes = 14;

  // All counters become 0, with room to count to `largest`.
  SEMISTABLE_INLINE void clear(int largest) {
    for (used_ = kFewestPlanes; largest >> used_;) ++used_;
    for (int p = 0; p < used_; ++p) planes_[p] = Set{};
  }
  SEMISTABLE_INLINE void assign(const Counters& other) {
    used_ = other.used_;
    for (int p = 0; p < used_; ++p) planes_[p].assign(other.planes_[p]);
  }
  SEMISTABLE_INLINE int planes() const { return used_; }

  // Adds (kStep = 1) or subtracts (-1) rows[r] for each r in `which`. `none` is an empty row.
  template <int kStep>
  SEMISTABLE_INLINE void update(const Set* rows, const Set& which, int none) {
    std::uint16_t listed[Set::kCapacity + 1];
    int count = 0;
    for (auto rest = which.walk(); rest;) listed[count++] = rest.next();
    listed[count] = none;
    // With the number of planes known, they all stay in registers.
    if (used_ == 4) return update<kStep, 4>(rows, listed, count);
    if (used_ == 5) return update<kStep, 5>(rows, listed, count);
    if (used_ == 6) return update<kStep, 6>(rows, listed, count);
    if (used_ <= 8) return update<kStep, 8>(rows, listed, count);
    update<kStep, kMostPlanes>(rows, listed, count);
  }

  SEMISTABLE_INLINE const Set& odd() const { return planes_[0]; }
  // The counters that have reached 2 ** plane.
  SEMISTABLE_INLINE Set from_plane(int plane) const {
    Set result;
    result.assign(planes_[plane]);
    for (int p = plane + 1; p < used_; ++p) result |= planes_[p];
    return result;
  }
  // Those of `among` whose counter is the smallest.
  SEMISTABLE_INLINE Set smallest(const Set& among) const {
    Set result;
    result.assign(among);
    for (int p = used_ - 1; p >= 0; --p)
      if ((result - planes_[p]).any()) result -= planes_[p];
    return result;
  }

 private:
  // Two rows at a time go through a full adder, which halves the carries to pass on.
  template <int kStep, int kPlanes>
  SEMISTABLE_INLINE void update(const Set* rows, const std::uint16_t* listed, int count) {
    for (int v = 0; v < kVectors; ++v) {
      Vector plane[kPlanes];
      for (int p = 0; p < kPlanes; ++p) plane[p] = p < used_ ? planes_[p].vector(v) : Vector{};
      for (int i = 0; i < count; i += 2) {
        const Vector one = rows[listed[i]].vector(v), other = rows[listed[i + 1]].vector(v);
        const Vector either = one ^ other;
        Vector carry = (one & other) | (either & (kStep > 0 ? plane[0] : ~plane[0]));
        plane[0] ^= either;
        for (int p = 1; p < kPlanes; ++p) {
          plane[p] ^= carry;
          carry &= kStep > 0 ? ~plane[p] : plane[p];
        }
      }
      for (int p = 0; p < kPlanes; ++p) planes_[p].vector(v) = plane[p];
    }
  }

  Set planes_[kMostPlanes];
  int used_;
};

}  // namespace semistable
