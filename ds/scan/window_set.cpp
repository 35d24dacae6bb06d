#include "ds/scan/window_set.h"

#include <algorithm>

#include "ds/hash/mix.h"
#include "ds/memory/prefetch.h"
#include "ds/sequence/compare.h"

namespace sufx {
namespace {

constexpr std::uint64_t kRollingBase = 0x9E3779B97F4A7C15U;
constexpr std::size_t kHashesAhead = 32;
constexpr std::size_t kLongestMarkedRun = 4096;  // Or one window's size, if that is more.

std::size_t count_windows(const Bounds& bounds, std::uint32_t window) {
  std::size_t count = 0;
  for (std::uint32_t text = 0; text < bounds.count(); ++text)
    count += std::max(bounds.end_of(text) - bounds.start_of(text) + 1, window) - window;
  return count;
}

std::uint64_t rolling_hash(std::string_view window) {
  std::uint64_t hash = 0;
  for (const char byte : window) hash = hash * kRollingBase + static_cast<std::uint8_t>(byte);
  return hash;
}

/// An empty slot has the tag 0.
std::uint16_t tag_of(std::uint64_t hash) { return static_cast<std::uint16_t>(hash | 1U); }

}  // namespace

WindowSet::Bucket* WindowSet::home_of(std::uint64_t hash) const {
  return &buckets_[(hash >> 32U) * buckets_.size() >> 32U];
}

// Calls `look(start, hash)` for the windows that begin at `starts`, in order. The result of a call
// is the number of windows, at least 1, that it has dealt with.
template <class Look>
void WindowSet::for_each_window(std::string_view text, Range starts, Look look) const {
  const auto* const bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  const std::size_t window = window_;
  const std::uint64_t factor = leaving_factor_;
  std::array<std::uint64_t, kHashesAhead> hashes;
  std::size_t hashed = starts.begin;  // `hash` is that of this window.
  std::uint64_t hash = rolling_hash(text.substr(hashed, window));
  for (std::size_t start = starts.begin; start < starts.end;
       start += look(start, hashes[start % kHashesAhead])) {
    if (start > hashed + window) hash = rolling_hash(text.substr(hashed = start, window));
    for (const std::size_t end = std::min(start + kHashesAhead, starts.end); hashed < end;
         ++hashed) {
      if (hashed >= start)
        prefetch<Cache::kOuter>(home_of(hashes[hashed % kHashesAhead] = mix(hash)));
      if (hashed + window < text.size())
        hash = hash * kRollingBase + (bytes[hashed + window] - bytes[hashed] * factor);
    }
  }
}

// Offers `accept` the start of each window that may have this hash. Returns null once it accepts
// one, and otherwise the bucket that has room for that window.
template <class Accept>
[[gnu::always_inline]] inline WindowSet::Bucket* WindowSet::probe(std::uint64_t hash,
                                                                  Accept accept) const {
  const std::uint16_t tag = tag_of(hash);
  for (Bucket* bucket = home_of(hash);;) {
    unsigned equal = 0;
    for (const std::uint16_t other : bucket->tags) equal += other == tag ? 1U : 0U;
    for (std::size_t slot = 0; equal > 0 && slot < bucket->count; ++slot) {
      if (bucket->tags[slot] == tag && accept(bucket->starts[slot])) return nullptr;
    }
    if (bucket->count < Bucket::kSlots) return bucket;
    if (++bucket == buckets_.data() + buckets_.size()) bucket = buckets_.data();
  }
}

WindowSet::WindowSet(std::string_view text, const Bounds& bounds, std::uint32_t window,
                     Copies copies, Pulse pulse)
    : text_(text),
      bounds_(bounds),
      window_(window),
      fate_of_copies_(copies),
      filter_(text, window, pulse),
      buckets_(count_windows(bounds, window) * 4 / (3 * Bucket::kSlots) + 1),
      firsts_(text.size()),
      marked_(text.size()) {
  for (std::uint32_t byte = 0; byte < window; ++byte) leaving_factor_ *= kRollingBase;
  for (std::uint32_t each = 0; each < bounds.count(); ++each) {
    const Position end = bounds.end_of(each);
    if (end - bounds.start_of(each) < window) continue;
    for_each_window(text, {bounds.start_of(each), end - window + 1},
                    [&](std::size_t start, std::uint64_t hash) {
                      pulse.count(1);
                      return insert(static_cast<Position>(start), end, hash);
                    });
  }
}

// Takes the window at `start`, whose text goes on to `end`, and if it is a copy, those that
// continue the copy. Returns how many it took.
inline std::size_t WindowSet::insert(Position start, Position end, std::uint64_t hash) {
  Position count = 1;
  Bucket* const room = probe(hash, [&](Position source) {
    const Position source_end = bounds_.end_of(bounds_.text_at(source));
    const auto common = static_cast<Position>(
        common_length(text_.substr(start, end - start), text_.substr(source, source_end - source)));
    if (common < window_) return false;
    count = common - window_ + 1;
    fate_of_copies_ == Copies::kAreMarked ? marked_.set(start, start + count)
                                          : copies_.push_back({start, source, count});
    return true;
  });
  if (room != nullptr) {
    room->tags[room->count] = tag_of(hash);
    room->starts[room->count++] = start;
    firsts_.set_alone(start);
  }
  return count;
}

// Marks the window that `rest` begins with, and those that continue that match. Returns how many
// windows of `rest` need no other look.
inline std::size_t WindowSet::mark_from(std::string_view rest, std::uint64_t hash) {
  std::size_t count = 1;
  probe(hash, [&](Position start) {
    // A marked window needs no comparison, which keeps repetitive text cheap.
    if (marked_[start] || !rest.starts_with(text_.substr(start, window_))) return false;
    // The run ends before any copy, since the table leads to that window's first occurrence.
    const std::size_t most = std::min<std::size_t>(
        text_.size() - start - window_, std::max<std::size_t>(kLongestMarkedRun, window_));
    const std::size_t more =
        common_length(rest.substr(window_), text_.substr(start + window_, most));
    count = firsts_.find(false, start, start + more + 1) - start;
    marked_.set(start, start + count);
    return true;
  });
  return count;
}

void WindowSet::mark(std::string_view other) {
  filter_.for_each_candidate(other, [&](Range starts) {
    for_each_window(other, starts, [&](std::size_t start, std::uint64_t hash) {
      return mark_from(other.substr(start), hash);
    });
  });
}

void WindowSet::for_each_covered(const std::function<void(std::uint32_t, Range)>& visit) {
  for (const auto [start, source, count] : copies_) {
    for (Position each = 0; each < count; ++each) {
      if (marked_[source + each]) marked_.set_alone(start + each);
    }
  }
  for (std::uint32_t text = 0; text < bounds_.count(); ++text) {
    const std::size_t base = bounds_.start_of(text);
    const std::size_t end = bounds_.end_of(text);
    for (std::size_t next = marked_.find(true, base, end); next < end;) {
      Range covered{next, next};
      while (next < end && next <= covered.end) {
        const std::size_t unmarked = marked_.find(false, next, end);
        covered.end = unmarked - 1 + window_;
        next = marked_.find(true, unmarked, end);
      }
      visit(text, {covered.begin - base, covered.end - base});
    }
  }
}

}  // namespace sufx
