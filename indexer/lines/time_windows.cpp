#include "indexer/lines/time_windows.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace sufx {
namespace {

// Going forward, all of a window's lines are held and sorted.
constexpr std::uint64_t kLargestForwardWindow = 32 << 20;

Time time_at(Time::rep ticks) { return Time(Time::duration(ticks)); }

}  // namespace

// The complement reverses the order as negation does, and has no overflow.
TimeWindows::Item TimeWindows::item_of(TimeRange times, std::uint64_t bytes) const {
  const Time::rep since = times.since.time_since_epoch().count();
  const Time::rep until = times.until.time_since_epoch().count();
  return direction_ == Direction::kForward ? Item{since, until, bytes}
                                           : Item{~until, ~since, bytes};
}

TimeWindows::TimeWindows(const TimeMap& map, TimeRange all, Direction direction)
    : direction_(direction),
      left_(item_of(all, 0)),
      entries_(map.entries()),
      waiting_(entries_.size()) {
  std::iota(waiting_.begin(), waiting_.end(), 0U);
  std::ranges::make_heap(waiting_, by_entering());
}

std::optional<TimeRange> TimeWindows::next() {
  if (waiting_.empty() || left_.enters >= left_.leaves) return std::nullopt;
  std::erase_if(open_, [this](const Item& item) { return item.leaves <= left_.enters; });
  std::uint64_t again = 0;
  for (const Item& item : open_) again += item.bytes;
  Time::rep last = left_.enters;
  for (std::uint64_t taken = 0; !waiting_.empty() && (taken < std::max(budget_, again) ||
                                                      item_at(waiting_[0]).enters <= last);
       waiting_.pop_back()) {
    taken += open_.emplace_back(item_at(waiting_[0])).bytes;
    last = std::max(last, open_.back().enters);
    std::ranges::pop_heap(waiting_, by_entering());
  }
  budget_ = std::min(4 * budget_,
                     direction_ == Direction::kForward ? kLargestForwardWindow : UINT64_MAX / 4);
  const Time::rep end =
      waiting_.empty() ? left_.leaves : std::min(item_at(waiting_[0]).enters, left_.leaves);
  const Time::rep begin = std::exchange(left_.enters, end);
  return direction_ == Direction::kForward ? TimeRange{time_at(begin), time_at(end)}
                                           : TimeRange{time_at(~end), time_at(~begin)};
}

}  // namespace sufx
