// Cutting the stream into segments, building them side by side, and appending them in order.
#pragma once

#include <atomic>
#include <deque>
#include <string_view>

#include "indexer/format/index.h"
#include "indexer/write/document_writer.h"
#include "indexer/write/segment_builder.h"

namespace sufx {

/// Memory is bounded by the threads times the segment size: with that many segments under way,
/// `append` waits for the oldest. After a failure it may only be destroyed, but `index` is sound,
/// with the segments that were finished.
class SegmentWriter {
 public:
  /// Both arguments outlive it.
  SegmentWriter(Index& index, const WriteOptions& options);

  /// Takes the text that follows what the index's segments and earlier calls cover.
  void append(std::string_view text, Continuity continuity);
  /// Seals the open segment, and appends all that are under way.
  void finish();
  /// Finishes, and then appends a segment of another file as the next one.
  void copy(const IndexFile& source, Segment segment, bool splits_line);

 private:
  struct Job {
    Job(SegmentWriter& writer, bool in_line)
        : builder(writer.options_, writer.memory_used_, writer.options_.threads > 1),
          splits_line(in_line) {}

    SegmentBuilder builder;
    bool splits_line;
    bool full = false;
    bool closed = false;
    std::uint64_t size = 0;
  };

  [[nodiscard]] Job& open_job(bool in_line);
  [[nodiscard]] std::optional<std::size_t> find_cut(std::string_view text,
                                                    std::uint64_t size) const;
  void store_oldest();
  void store(Segment segment);

  Index& index_;
  const WriteOptions& options_;
  std::size_t most_jobs_;
  std::atomic<std::uint64_t> memory_used_ = 0;
  std::deque<Job> jobs_;
};

}  // namespace sufx
