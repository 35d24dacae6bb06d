// How an index is written. Only the limits of retention change the answer to a query.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>

#include "indexer/format/records.h"
#include "indexer/io/file_system.h"
#include "indexer/io/machine.h"
#include "sufx/control.h"
#include "sufx/tree_types.h"

namespace sufx {

struct WriteSettings {
  static constexpr std::uint64_t kSmallestSegment = 1 << 10;
  static constexpr std::uint64_t kSmallestLimit = 64 << 10;

  /// Text per segment, from `kSmallestSegment` to `Segment::kLargest`.
  std::uint64_t segment_size = 128 << 20;
  /// Whether idle threads may cut the last segments shorter, to finish sooner.
  bool shares_backlog = true;
  /// The number of segments built at once. It is reduced if `memory` would not hold that many.
  unsigned threads = available_cores();
  /// The structure on which new text grows its tree.
  PolpKind polp = PolpKind::kPacked;
  /// Whether new text is sorted instead. Text that is stored already always is.
  bool bulk = false;
  /// The trees may take this much together. Past it, writing throws `std::bad_alloc` rather than
  /// wait for the kernel to kill the process.
  std::uint64_t memory = available_memory();
  FileSystem* system = &FileSystem::system();

  /// Whether a missing index is made.
  bool creates = true;
  /// How long live input may stay uncommitted. The default leaves as long again for the disk sync.
  std::chrono::milliseconds commit_delay{500};
  /// The most that a new index grants.
  Permissions permissions{};
  /// Whether private input may narrow the permissions of an index that this writer did not create.
  bool may_restrict = false;

  Control control{};
  /// Receives warnings: problems that do not stop the work.
  Notify notify = [](const std::string&) {};

  /// Is called after each publication.
  std::function<void()> on_publish{};

  /// The limits of retention, as in `WriteOptions`.
  std::optional<std::chrono::milliseconds> keep{};
  std::optional<std::uint64_t> max_size{};

  [[nodiscard]] bool drops_text() const { return keep || max_size; }
  /// How finely the time of adding text is recorded.
  [[nodiscard]] std::chrono::milliseconds grain() const {
    const std::chrono::milliseconds coarsest = std::chrono::hours(1);
    return keep ? std::min(*keep / 32, coarsest) : coarsest;
  }
  /// Makes segments so small and few that those under way cannot take the file past `max_size`.
  void fit_to_max_size() {
    if (!max_size) return;
    segment_size = std::min(segment_size, *max_size / 8);
    threads = static_cast<unsigned>(std::min<std::uint64_t>(threads, *max_size / 4 / segment_size));
  }

  /// Throws `Error` if a value is out of range.
  void check() const {
    if (segment_size < kSmallestSegment || segment_size > Segment::kLargest) {
      throw Error("the segment size must be from 1K to 1G");
    }
    if (commit_delay.count() < 0 || commit_delay > std::chrono::hours(24))
      throw Error("the delay of a commit must be from 0 to 24 hours");
    if (bulk && polp != PolpKind::kPacked)
      throw Error("sorting in bulk grows no tree, so it cannot go with the general POLP");
    if (max_size && *max_size < kSmallestLimit)
      throw Error("`WriteOptions::max_size` must be at least 64K");
    if (keep && (keep->count() <= 0 || *keep > std::chrono::years(201)))
      throw Error("`WriteOptions::keep` must be more than 0, and at most 200 years");
    if (threads == 0) throw Error("the number of threads must be at least 1");
  }
};

}  // namespace sufx
