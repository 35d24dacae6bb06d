// Turning one segment's text into its stored form, on a thread of its own if wanted.
#pragma once

#include <atomic>
#include <chrono>
#include <future>
#include <memory>
#include <new>
#include <optional>
#include <string_view>

#include "indexer/store/snapshot.h"
#include "indexer/store/stored_segment.h"
#include "indexer/write/settings.h"

namespace sufx {

/// Totals that all the builders of one index share.
struct BuildCounters {
  std::atomic<std::uint64_t> memory = 0;
  /// Bytes that have gone into a tree. A sort adds its bytes little by little.
  std::atomic<std::uint64_t> built = 0;
};

/// The base of `OnlineBuilder` and `BulkBuilder`, which give the same bytes. Only one thread may
/// call a builder. A later call rethrows any failure of the builder's thread.
class SegmentBuilder {
 public:
  SegmentBuilder(const SegmentBuilder&) = delete;
  SegmentBuilder& operator=(const SegmentBuilder&) = delete;
  /// Abandons the work within milliseconds, unless a tree is being encoded.
  virtual ~SegmentBuilder() { counters_.memory -= charged_; }

  /// Takes more text, and never waits for the builder's thread.
  virtual void add(std::string_view text, bool starts_document) = 0;
  /// Passes on the text that is held back, if that makes it searchable.
  virtual void flush() {}
  /// Ends the segment's text, which must not be empty.
  virtual void close() = 0;

  /// The end of a closed segment's text, as a closed segment of its own.
  struct Tail {
    std::unique_ptr<SegmentBuilder> builder;
    std::uint32_t size = 0;
    bool splits_line = false;
  };
  /// Returns the number of queued bytes that the thread has not started on.
  [[nodiscard]] virtual std::uint64_t queued() const { return 0; }
  /// Splits off all but about `kept` of the queued bytes, if there is a place to cut.
  [[nodiscard]] virtual std::optional<Tail> cut_tail(std::uint64_t /*kept*/) { return {}; }

  /// Waits up to `time`, and returns whether `take` would return, or throw, at once.
  [[nodiscard]] bool wait(std::chrono::milliseconds time) const {
    return result_.wait_for(time) == std::future_status::ready;
  }
  /// Waits for the closed segment. Its tree answers searches until `retire`.
  [[nodiscard]] EncodedSegment take() { return result_.get(); }
  /// Frees the tree, on the builder's thread if there is one, without waiting.
  virtual void retire() {}

  /// Searches scan the text that this does not cover.
  [[nodiscard]] virtual std::shared_ptr<const LiveTree> tree() const = 0;

 protected:
  /// Both arguments must outlive the builder.
  SegmentBuilder(const WriteSettings& options, BuildCounters& counters)
      : options_(options), counters_(counters) {}

  /// Records the memory that the builder now takes. Throws if all of them take too much.
  void charge(std::uint64_t memory) {
    const std::uint64_t total = counters_.memory += memory - charged_.exchange(memory);
    if (memory > 0 && total > options_.memory) throw std::bad_alloc();
  }

  const WriteSettings& options_;
  BuildCounters& counters_;
  std::promise<EncodedSegment> promise_;

 private:
  std::future<EncodedSegment> result_ = promise_.get_future();
  std::atomic<std::uint64_t> charged_ = 0;
};

}  // namespace sufx
