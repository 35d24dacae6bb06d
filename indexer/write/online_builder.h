// Building a segment by growing its tree, one symbol at a time.
#pragma once

#include <memory>
#include <optional>
#include <string_view>
#include <thread>

#include "indexer/write/segment_builder.h"
#include "indexer/write/shared_tree.h"

namespace sufx {

/// Text is queued in batches for the builder's thread.
class OnlineBuilder final : public SegmentBuilder {
 public:
  OnlineBuilder(const WriteSettings& options, BuildCounters& counters);
  ~OnlineBuilder() override;

  void add(std::string_view text, bool starts_document) override;
  void flush() override;
  void close() override;
  [[nodiscard]] std::uint64_t queued() const override { return tree_->backlog().waiting(); }
  [[nodiscard]] std::optional<Tail> cut_tail(std::uint64_t kept) override;
  void retire() override;
  [[nodiscard]] std::shared_ptr<const LiveTree> tree() const override { return tree_; }

 private:
  using Batch = Backlog::Batch;

  void hand_over();
  void work(const std::stop_token& stop);
  void build(const Batch& batch);
  void free_tree();

  bool threaded_;
  Batch filling_;
  Position handed_over_ = 0;
  std::shared_ptr<SharedTree> tree_;
  std::jthread thread_;
};

}  // namespace sufx
