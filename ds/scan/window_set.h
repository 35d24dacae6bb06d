// Finds the bytes of some texts that lie in a long enough match with other text.
//
// A *window* is a substring of one fixed size. Every match of at least that size is a union of
// windows, so it suffices to know which windows occur elsewhere, however often each does. The
// distinct windows are in a hash table, under a rolling hash, and each hit is checked in the text.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "ds/memory/mapping.h"
#include "ds/scan/anchor_filter.h"
#include "ds/sort/bounds.h"
#include "ds/succinct/atomic_bits.h"

namespace sufx {

/// A window of the set begins unmarked. Making a set and marking take expected linear time, plus a
/// comparison of one window for each run of consecutive windows that is found.
class WindowSet {
 public:
  /// What becomes of a window that has already occurred in the set's own texts.
  enum class Copies : std::uint8_t { kAreMarked, kFollowTheirFirst };

  /// The memory that a set takes for each byte of text, where windows are long. Short ones may need
  /// 4 more, and `kFollowTheirFirst` 12 for each run of copies.
  static constexpr std::uint64_t kBytesPerByte = 10;

  /// `text` consists of the texts of `bounds`, and both must outlive the set. `window` is not 0.
  WindowSet(std::string_view text, const Bounds& bounds, std::uint32_t window, Copies copies,
            Pulse pulse = Pulse());

  [[nodiscard]] std::uint32_t window() const { return window_; }

  /// Marks the windows that `other` has too. Any number of threads may do so at once.
  void mark(std::string_view other);

  /// Visits, in order, the maximal ranges of each text that marked windows cover.
  void for_each_covered(const std::function<void(std::uint32_t text, Range offsets)>& visit);

 private:
  /// One cache line. A full bucket overflows into the next.
  struct alignas(64) Bucket {
    static constexpr std::size_t kSlots = 10;

    std::array<std::uint16_t, kSlots> tags;
    std::uint32_t count;
    std::array<Position, kSlots> starts;
  };

  /// The `count` windows from `start` on equal those from `source` on.
  struct Copy {
    Position start;
    Position source;
    Position count;
  };

  [[nodiscard]] Bucket* home_of(std::uint64_t hash) const;
  template <class Look>
  void for_each_window(std::string_view text, Range starts, Look look) const;
  template <class Accept>
  Bucket* probe(std::uint64_t hash, Accept accept) const;
  [[nodiscard]] std::size_t insert(Position start, Position end, std::uint64_t hash);
  [[nodiscard]] std::size_t mark_from(std::string_view rest, std::uint64_t hash);

  std::string_view text_;
  const Bounds& bounds_;
  std::uint32_t window_;
  Copies fate_of_copies_;
  std::uint64_t leaving_factor_ = 1;  // The hash's base to the power of `window_`.
  AnchorFilter filter_;
  MappedArray<Bucket> buckets_;
  // Both have a bit for the start of each window.
  AtomicBits firsts_;
  AtomicBits marked_;
  std::vector<Copy> copies_;
};

}  // namespace sufx
