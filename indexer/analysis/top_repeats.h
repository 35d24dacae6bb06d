// Keeping the longest of many repeats.
#pragma once

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <vector>

#include "indexer/io/machine.h"
#include "indexer/tree/fm_index.h"

namespace sufx {

/// O(1) amortized for each that is offered, in memory for twice those that are wanted.
class TopRepeats {
 public:
  /// In symbols.
  struct Entry {
    Depth length = 0;
    /// Of the first copy.
    Position end = 0;
    /// Of a maximal repeat.
    Interval leaves;
    /// Of a run.
    Depth period = 0;
  };

  /// With `wanted` 0, all are.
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

  /// Longest first, and then by place.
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
  Depth shortest_ = 0;  // That may still be wanted.
  std::vector<Entry> entries_;
};

}  // namespace sufx
