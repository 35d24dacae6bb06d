// Two representations of the per-child counts in an inner node of the packed POLP.
#pragma once

#include <algorithm>
#include <cstddef>

#include "ds/memory/prefetch.h"
#include "ds/packed/types.h"
#include "ds/simd/scalar_kernels.h"

namespace sufx {

/// Prefix sums: element `k` is the total of the children before `k`, so one search maps a count to
/// its child. Elements past the last child repeat the grand total.
template <class Row>
class alignas(kCacheLine) RunningCounts {
 public:
  static constexpr unsigned kCapacity = std::tuple_size_v<Row> - 1;

  [[nodiscard]] Rank before(unsigned child) const { return row_[child]; }
  [[nodiscard]] Rank before(const auto& /*simd*/, unsigned child) const { return row_[child]; }
  [[nodiscard]] Rank in(unsigned child) const { return before(child + 1) - before(child); }
  [[nodiscard]] Rank total() const { return row_.back(); }
  /// Returns the first child at which the running sum exceeds `count`. Requires `count < total()`.
  [[nodiscard]] unsigned find(const auto& simd, Rank count) const { return simd.find(row_, count); }

  void add_one(const auto& simd, unsigned child) { simd.bump(row_, child); }

  /// Sets the count of the last child.
  void append(unsigned child, Rank count) {
    std::fill(row_.begin() + child + 1, row_.end(), static_cast<Count>(row_[child] + count));
  }

  /// Splits the count of `child` between two children, of which the first gets `left`.
  void divide(unsigned child, Rank left) {
    std::copy_backward(row_.begin() + child + 1, row_.end() - 1, row_.end());
    row_[child + 1] = static_cast<Count>(row_[child] + left);
  }

  /// The counts of the children at [`begin`, `end`).
  [[nodiscard]] RunningCounts part(unsigned begin, unsigned end) const {
    RunningCounts part;
    for (unsigned index = 0; index <= kCapacity; ++index) {
      part.row_[index] = static_cast<Count>(row_[std::min(begin + index, end)] - row_[begin]);
    }
    return part;
  }

 private:
  using Count = typename Row::value_type;

  Row row_{};
};

/// Stores one byte per child and sums on demand, so the counts of 63 chunks fit in one cache line.
class alignas(kCacheLine) ByteCounts {
 public:
  static constexpr unsigned kCapacity = sizeof(ByteRow) - 1;

  [[nodiscard]] Rank before(const auto& simd, unsigned child) const {
    return simd.sum_before(row_, child);
  }
  [[nodiscard]] Rank in(unsigned child) const { return row_[child]; }
  [[nodiscard]] Rank total() const { return before(ScalarKernels(), sizeof row_); }
  [[nodiscard]] unsigned find(const auto& /*simd*/, Rank count) const {
    unsigned child = 0;
    while (count >= row_[child]) count -= row_[child++];
    return child;
  }

  void add_one(const auto& /*simd*/, unsigned child) { ++row_[child]; }

  void append(unsigned child, Rank count) { row_[child] = static_cast<std::uint8_t>(count); }

  void divide(unsigned child, Rank left) {
    const auto right = static_cast<std::uint8_t>(row_[child] - left);
    std::copy_backward(row_.begin() + child + 1, row_.end() - 1, row_.end());
    row_[child] = static_cast<std::uint8_t>(left);
    row_[child + 1] = right;
  }

  [[nodiscard]] ByteCounts part(unsigned begin, unsigned end) const {
    ByteCounts part;
    std::copy(row_.begin() + begin, row_.begin() + end, part.row_.begin());
    return part;
  }

 private:
  ByteRow row_{};
};

}  // namespace sufx
