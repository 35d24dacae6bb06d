// Unpacking, on other cores, the frames in which located occurrences lie.
#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <span>

#include "indexer/parallel/task_queue.h"
#include "indexer/query/candidate.h"
#include "indexer/store/frame_text.h"
#include "indexer/store/index_reader.h"

namespace sufx {

/// Works ahead of a search that goes through its candidates in order. It starts slowly, so that a
/// search which ends early has wasted little.
class Prefetcher {
 public:
  /// `index` must outlive the prefetcher. `is_wanted` tells whether a document is being searched.
  Prefetcher(const IndexReader& index, std::function<bool(DocumentId)> is_wanted)
      : index_(index), is_wanted_(std::move(is_wanted)) {}

  /// Returns the frame of the candidate `at` if it has been unpacked ahead, and otherwise null.
  /// Until `restart`, every call has the same `candidates`, and `at` never falls.
  [[nodiscard]] std::shared_ptr<const FrameText> frame_of(std::span<const Candidate> candidates,
                                                          std::size_t at);
  /// Forgets the work that has been started.
  void restart();

 private:
  void top_up(std::span<const Candidate> candidates, std::size_t window);

  const IndexReader& index_;
  std::function<bool(DocumentId)> is_wanted_;
  std::size_t calls_ = 0;
  std::size_t next_ = 0;  // The first candidate that has not been looked at.
  std::uint64_t stored_end_ = 0;
  Frame last_;
  std::deque<std::size_t> pending_;  // The candidate of each task.
  TaskQueue<std::shared_ptr<const FrameText>> queue_;
};

}  // namespace sufx
