// An array of bits that several threads set at once.
#pragma once

#include <algorithm>
#include <atomic>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "ds/memory/mapping.h"
#include "ds/succinct/bit_string.h"

namespace sufx {

/// All bits begin as zeros. A thread may see another's changes late, until they synchronize.
class AtomicBits {
 public:
  explicit AtomicBits(std::size_t size) : words_(size / 64 + 1) {}

  [[nodiscard]] bool operator[](std::size_t at) const { return (load(at) & 1U) != 0; }

  /// Sets the bits at [`begin`, `end`).
  void set(std::size_t begin, std::size_t end) {
    for (; begin < end; begin += 64 - begin % 64) {
      const auto count = static_cast<unsigned>(std::min<std::size_t>(end - begin, 64));
      word(begin).fetch_or(low_bits(count) << begin % 64, std::memory_order_relaxed);
    }
  }
  /// Sets one bit, faster, while no other thread uses the array.
  void set_alone(std::size_t at) { words_[at / 64] |= std::uint64_t{1} << at % 64; }

  /// Returns the first place in [`begin`, `end`) that has `bit`, or `end`.
  [[nodiscard]] std::size_t find(bool bit, std::size_t begin, std::size_t end) const {
    for (; begin < end; begin += 64 - begin % 64) {
      const auto passed = static_cast<std::size_t>(bit ? std::countr_zero(load(begin))
                                                       : std::countr_one(load(begin)));
      if (passed < 64 - begin % 64) return std::min(begin + passed, end);
    }
    return end;
  }

 private:
  [[nodiscard]] std::atomic_ref<std::uint64_t> word(std::size_t at) const {
    return std::atomic_ref(words_[at / 64]);
  }
  /// Returns the bits from `at` to the end of its word.
  [[nodiscard]] std::uint64_t load(std::size_t at) const {
    return word(at).load(std::memory_order_relaxed) >> at % 64;
  }

  MappedArray<std::uint64_t> words_;
};

}  // namespace sufx
