// Growing one segment's tree, on a thread of its own if wanted.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <future>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

#include "indexer/store/stored_segment.h"
#include "indexer/write/settings.h"
#include "indexer/write/shared_tree.h"

namespace sufx {

/// Totals that all the builders of one index share.
struct BuildCounters {
  std::atomic<std::uint64_t> memory = 0;
  /// Bytes that have gone into a tree.
  std::atomic<std::uint64_t> built = 0;
};

/// Only one thread may call a builder. A later call rethrows any failure of the builder's thread.
class SegmentBuilder {
 public:
  /// Both arguments must outlive the builder.
  SegmentBuilder(const WriteSettings& options, BuildCounters& counters);
  SegmentBuilder(const SegmentBuilder&) = delete;
  SegmentBuilder& operator=(const SegmentBuilder&) = delete;
  /// Abandons the work within milliseconds, unless the segment is being encoded.
  ~SegmentBuilder();

  /// Queues the text in batches, and never waits for the builder's thread.
  void add(std::string_view text, bool starts_document);
  /// Submits the partly filled batch.
  void flush();
  /// Ends the segment's text, which must not be empty.
  void close();

  /// The end of a closed segment's text, as a closed segment of its own.
  struct Tail {
    std::unique_ptr<SegmentBuilder> builder;
    std::uint32_t size = 0;
    bool splits_line = false;
  };
  /// Returns the number of queued bytes that the thread has not started on.
  [[nodiscard]] std::uint64_t queued() const;
  /// Splits off all but about `kept` of the queued bytes, if there is a place to cut.
  [[nodiscard]] std::optional<Tail> cut_tail(std::uint64_t kept);

  /// Waits up to `time`, and returns whether `take` would return, or throw, at once.
  [[nodiscard]] bool wait(std::chrono::milliseconds time) const {
    return result_.wait_for(time) == std::future_status::ready;
  }
  /// Waits for the closed segment. Its tree answers searches until `retire`.
  [[nodiscard]] EncodedSegment take() { return result_.get(); }
  /// Frees the tree, on the builder's thread if there is one, without waiting.
  void retire();

  [[nodiscard]] std::shared_ptr<const LiveTree> tree() const { return tree_; }

 private:
  struct Batch {
    std::string text;
    std::vector<std::size_t> starts;  // The offsets in `text` at which documents start.
    bool last = false;
  };

  void hand_over();
  void work(const std::stop_token& stop);
  void build(const Batch& batch);
  void charge(std::uint64_t memory);
  void free_tree();

  const WriteSettings& options_;
  BuildCounters& counters_;
  bool threaded_;
  Batch filling_;
  std::promise<EncodedSegment> promise_;
  std::future<EncodedSegment> result_ = promise_.get_future();
  std::shared_ptr<SharedTree> tree_;
  std::atomic<std::uint64_t> charged_ = 0;

  mutable std::mutex mutex_;
  std::condition_variable_any more_;
  std::deque<Batch> queue_;
  std::jthread thread_;
};

}  // namespace sufx
