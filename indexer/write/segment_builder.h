// Growing one segment's tree, on a thread of its own if wanted.
#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

#include "indexer/format/segment.h"
#include "indexer/write/options.h"

namespace sufx {

/// One thread calls it. A failure on the builder's thread is thrown by a later call.
class SegmentBuilder {
 public:
  /// `memory_used` is shared by the builders that divide `options.memory`. Both outlive this.
  SegmentBuilder(const WriteOptions& options, std::atomic<std::uint64_t>& memory_used,
                 bool threaded);
  SegmentBuilder(const SegmentBuilder&) = delete;
  SegmentBuilder& operator=(const SegmentBuilder&) = delete;
  /// Abandons the work within milliseconds, unless it is being encoded.
  ~SegmentBuilder();

  /// Never waits for the thread: it queues the text.
  void add(std::string_view text, bool starts_document);
  /// No more text follows, and there has been some.
  void close();

  /// Whether `take` would return at once.
  [[nodiscard]] bool is_done() const;
  /// Waits for the closed segment.
  [[nodiscard]] EncodedSegment take() { return result_.get(); }

 private:
  struct Batch {
    std::string text;
    std::vector<std::size_t> starts;  // Of documents, in `text`.
    bool last = false;
  };

  void hand_over();
  void work(const std::stop_token& stop);
  void build(const Batch& batch);
  void charge(std::uint64_t memory);

  const WriteOptions& options_;
  std::atomic<std::uint64_t>& memory_used_;
  bool threaded_;
  Batch filling_;
  std::promise<EncodedSegment> promise_;
  std::future<EncodedSegment> result_ = promise_.get_future();
  // Only the thread that builds touches these two.
  std::optional<SuffixTree> tree_{std::in_place};
  std::uint64_t charged_ = 0;

  std::mutex mutex_;
  std::condition_variable_any more_;
  std::deque<Batch> queue_;
  std::jthread thread_;
};

}  // namespace sufx
