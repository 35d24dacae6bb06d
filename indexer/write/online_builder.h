// Building a segment by growing its tree, one symbol at a time.
#pragma once

#include <condition_variable>
#include <deque>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

#include "indexer/write/segment_builder.h"
#include "indexer/write/shared_tree.h"

namespace sufx {

/// Text is queued in batches for the builder's thread, and is searchable once that has inserted it.
class OnlineBuilder final : public SegmentBuilder {
 public:
  OnlineBuilder(const WriteSettings& options, BuildCounters& counters);
  ~OnlineBuilder() override;

  void add(std::string_view text, bool starts_document) override;
  void flush() override;
  void close() override;
  [[nodiscard]] std::uint64_t queued() const override;
  [[nodiscard]] std::optional<Tail> cut_tail(std::uint64_t kept) override;
  void retire() override;
  [[nodiscard]] std::shared_ptr<const LiveTree> tree() const override { return tree_; }

 private:
  struct Batch {
    std::string text;
    std::vector<std::size_t> starts;  // The offsets in `text` at which documents start.
    bool last = false;
  };

  void hand_over();
  void work(const std::stop_token& stop);
  void build(const Batch& batch);
  void free_tree();

  bool threaded_;
  Batch filling_;
  std::shared_ptr<SharedTree> tree_;

  mutable std::mutex mutex_;
  std::condition_variable_any more_;
  std::deque<Batch> queue_;
  std::jthread thread_;
};

}  // namespace sufx
