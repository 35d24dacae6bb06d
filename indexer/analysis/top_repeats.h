// Keeping the longest of many repeats.
#pragma once

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <vector>

#include "indexer/io/machine.h"
#include "indexer/tree/fm_index.h"

namespace sufx {

/// Takes O(1) amortized time per offer, and memory for twice the number of repeats wanted.
class TopRepeats {
 public:
  /// Lengths and positions count symbols.
  struct Entry {
    Depth length = 0;
    /// The end of the first copy.
    Position end = 0;
    /// Set only for a maximal repeat.
    Interval leaves;
    /// Set only for a run.
    Depth period = 0;
  };

  /// Keeps the `wanted` longest repeats, or all if `wanted` is 0.
  explicit TopRepeats(std::uint64_t wanted)
      : wanted_(wanted == 0 ? UINT32_MAX : std::min<std::uint64_t>(wanted, UINT32_MAX)) {}

  void offer(const Entry& entry) {
    if (entry.length < shortest_) return;
    make_room(entries_, "listing so many repeats",
              "ask for fewer with `RepeatOptions::top` or `RepeatOptions::min_length`");
    entries_.push_back(entry);
    if (entries_.size() < 2 * wanted_) return;
    const auto last = entries_.begin() + static_cast<std::ptrdiff_t>(wanted_ - 1);
    std::ranges::nth_element(entries_, last, precedes);
    shortest_ = last->length;
    entries_.resize(wanted_);
  }

  /// Returns the repeats, ordered by descending length and then by position.
  [[nodiscard]] std::vector<Entry> take() {
    std::ranges::sort(entries_, precedes);
    entries_.resize(std::min(entries_.size(), wanted_));
    return std::move(entries_);
  }

 private:
  static constexpr auto precedes = [](const Entry& one, const Entry& other) {
    return std::tuple(other.length, one.end, one.period) <
           std::tuple(one.length, other.end, other.period);
  };

  std::size_t wanted_;
  Depth shortest_ = 0;  // Shorter repeats are no longer wanted.
  std::vector<Entry> entries_;
};

}  // namespace sufx
