// One counter per argument, bit-sliced: plane p holds bit p of every counter. One vector
// instruction then works on 256 counters, where a popcount would work on one.
#pragma once

#include "search/bitset/bits.hpp"

namespace semistable {

template <int kVectors>
class Counters {
 public:
  using Set = Bits<kVectors>;
  static constexpr int kFewestPlanes = 4;
  static constexpr int kMostPlanes = 14;

  // All counters get the largest value that their planes hold, which is `largest` or more.
  SEMISTABLE_INLINE void fill(int largest) {
    for (used_ = kFewestPlanes; largest >> used_;) ++used_;
    for (int p = 0; p < used_; ++p) planes_[p] = Set{};
    complement();
  }
  // Each counter becomes what it lacks to that value.
  SEMISTABLE_INLINE void complement() {
    for (int p = 0; p < used_; ++p)
      for (int v = 0; v < kVectors; ++v) planes_[p].vector(v) = ~planes_[p].vector(v);
  }
  // Gives up a plane that none of these counters needs. The others may go wrong.
  SEMISTABLE_INLINE void narrow(const Set& among) {
    if (used_ > kFewestPlanes && !(planes_[used_ - 1] & among).any()) --used_;
  }
  SEMISTABLE_INLINE void assign(const Counters& other) {
    used_ = other.used_;
    for (int p = 0; p < used_; ++p) planes_[p].assign(other.planes_[p]);
  }
  SEMISTABLE_INLINE int planes() const { return used_; }

  // Subtracts rows[r] for each r in `which`, and returns their number. `none` is an empty row.
  SEMISTABLE_INLINE int subtract(const Set* rows, const Set& which, int none) {
    std::uint16_t listed[Set::kCapacity + 8];
    const int count = which.list(listed);
    listed[count] = listed[count + 1] = listed[count + 2] = none;
    // With the number of planes known, they all stay in registers.
    if (used_ == 4)
      subtract<4>(rows, listed, count);
    else if (used_ == 5)
      subtract<5>(rows, listed, count);
    else if (used_ <= 8)
      subtract<8>(rows, listed, count);
    else
      subtract<kMostPlanes>(rows, listed, count);
    return count;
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
  // Four rows at a time go through full subtractors, which leaves one borrow to pass on.
  template <int kPlanes>
  SEMISTABLE_INLINE void subtract(const Set* rows, const std::uint16_t* listed, int count) {
    constexpr int kAtOnce = kVectors > 1 && kPlanes <= 5 ? 2 : 1;
    for (int first = 0; first < kVectors; first += kAtOnce) {
      Vector planes[kAtOnce][kPlanes];
      for (int v = 0; v < kAtOnce; ++v)
        for (int p = 0; p < kPlanes; ++p)
          planes[v][p] = kPlanes <= 5 || p < used_ ? planes_[p].vector(first + v) : Vector{};
      for (int i = 0; i < count; i += 4) {
        for (int v = 0; v < kAtOnce; ++v) {
          Vector* plane = planes[v];
          Vector borrow = rows[listed[i]].vector(first + v),
                 second = rows[listed[i + 2]].vector(first + v);
          take_both(plane[0], borrow, rows[listed[i + 1]].vector(first + v));
          take_both(plane[0], second, rows[listed[i + 3]].vector(first + v));
          take_both(plane[1], borrow, second);
          for (int p = 2; p < kPlanes; ++p) {
            plane[p] ^= borrow;
            borrow &= plane[p];
          }
        }
      }
      for (int v = 0; v < kAtOnce; ++v)
        for (int p = 0; p < kPlanes; ++p) planes_[p].vector(first + v) = planes[v][p];
    }
  }

  // `one` becomes the borrow.
  static SEMISTABLE_INLINE void take_both(Vector& plane, Vector& one, const Vector& other) {
    const Vector either = one ^ other;
    plane ^= either;
    one = (one & other) | (either & plane);
  }

  Set planes_[kMostPlanes];
  int used_;
};

}  // namespace semistable
