// Cutting a range of times into windows, each of which is searched by itself.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "indexer/lines/time_map.h"

namespace sufx {

/// The first window has little text, so that the first lines come soon, and later ones have more.
/// A span whose times lie in several windows is read for each. So each window takes in at least as
/// much new text as it reads again, and all together read the text at most twice.
class TimeWindows {
 public:
  /// `map` must outlive this object. Going backward, the newest window comes first.
  TimeWindows(const TimeMap& map, TimeRange all, Direction direction);

  /// Returns the next window, or none once they have covered all times that lines may have.
  [[nodiscard]] std::optional<TimeRange> next();

 private:
  /// Times here are complemented when going backward, so that they always ascend.
  struct Item {
    Time::rep enters;
    Time::rep leaves;
    std::uint64_t bytes;
  };

  [[nodiscard]] Item item_of(TimeRange times, std::uint64_t bytes) const;
  [[nodiscard]] Item item_at(std::uint32_t entry) const {
    return item_of(entries_[entry].times, entries_[entry].range.size());
  }
  [[nodiscard]] auto by_entering() const {
    return [this](std::uint32_t left, std::uint32_t right) {
      return item_at(left).enters > item_at(right).enters;
    };
  }

  Direction direction_;
  Item left_;
  std::uint64_t budget_ = Frame::kLargest;
  std::span<const TimeMap::Entry> entries_;
  std::vector<std::uint32_t> waiting_;  // A heap of their numbers, with the first to enter on top.
  std::vector<Item> open_;
};

}  // namespace sufx
