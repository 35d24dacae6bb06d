// Cutting the stream into segments, building them side by side, and appending them in order.
#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "indexer/write/document_writer.h"
#include "indexer/write/segment_builder.h"
#include "indexer/write/writer_state.h"

namespace sufx {

/// Memory is bounded by the threads times the segment size: with that many segments under way,
/// `append` waits for the oldest. After a failure the writer may only be destroyed, but `index`
/// stays valid, with the segments that were finished.
class SegmentWriter {
 public:
  enum class Event : std::uint8_t {
    /// Is sent every few milliseconds during a wait.
    kWaiting,
    /// Long work follows that no event interrupts.
    kLongWork,
    /// The index has gained a segment, whose tree is about to be freed.
    kStored,
  };

  /// `index` and `options` must outlive the writer. `on_event` may commit the index, and may throw.
  SegmentWriter(
      WriterState& index, const WriteSettings& options,
      std::function<void(Event)> on_event = [](Event) {});

  /// Chooses whether later text is sorted at once or grows a tree. A change ends the open segment.
  void set_bulk(bool is_bulk);
  /// Takes the text that follows what the index's segments and earlier calls cover.
  void append(std::string_view text, Continuity continuity);
  /// Submits all buffered text to the open tree, and appends the segments that are ready.
  void flush();
  /// Seals the open segment, and appends all segments under way. Idle threads take over the tails
  /// of those that are far from done, as separate segments.
  void finish();
  /// Calls `finish`, and then appends a segment copied from another file.
  void copy(const IndexFile& source, Segment segment, bool splits_line);

  /// To keep several cores busy, text is taken in far ahead of the trees, and searches must scan
  /// that backlog. This waits as needed to let it fall to `most` bytes, or a few frames.
  void limit_backlog(std::uint64_t most);

  [[nodiscard]] std::vector<OpenSegment> open_segments() const;
  /// Whether a later `flush` will have more to do even without more text.
  [[nodiscard]] bool is_busy() const {
    return (!is_bulk_ && backlog() > 0) || (!jobs_.empty() && jobs_.front().closed);
  }

 private:
  struct Job {
    std::unique_ptr<SegmentBuilder> builder;
    bool splits_line = false;
    bool full = false;
    bool closed = false;
    std::uint32_t size = 0;
  };

  [[nodiscard]] Job& open_job(bool in_line);
  [[nodiscard]] std::optional<std::size_t> find_cut(std::string_view text,
                                                    std::uint64_t size) const;
  [[nodiscard]] std::uint64_t backlog() const { return taken_ - counters_.built; }
  void close_open_job();
  void share_backlog();
  void report_progress();
  void store_ready();
  void store_oldest();
  void store(Segment segment);

  WriterState& index_;
  const WriteSettings& options_;
  std::function<void(Event)> on_event_;
  std::size_t most_jobs_;
  bool is_bulk_;
  BuildCounters counters_;
  std::uint64_t taken_ = 0;
  std::uint64_t reported_ = 0;
  std::optional<std::uint64_t> allowance_;  // Backpressure: the limit on `taken_ - built / 2`.
  std::deque<Job> jobs_;
  std::unique_ptr<SegmentBuilder> retired_;
};

}  // namespace sufx
