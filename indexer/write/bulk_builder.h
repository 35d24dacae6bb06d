// Building a segment by sorting all its text at once.
#pragma once

#include <optional>
#include <thread>

#include "ds/memory/mapping.h"
#include "ds/sort/bounds.h"
#include "indexer/write/segment_builder.h"

namespace sufx {

/// It only collects text until `close`, and has no tree to search. A long sort always gets a
/// thread, so that the writer can commit, report progress and stop meanwhile.
class BulkBuilder final : public SegmentBuilder {
 public:
  BulkBuilder(const WriteSettings& options, BuildCounters& counters);

  void add(std::string_view text, bool starts_document) override;
  void close() override;
  [[nodiscard]] std::shared_ptr<const LiveTree> tree() const override;

 private:
  void sort(const std::stop_token& stop) noexcept;

  std::optional<MappedArray<char>> text_;
  Position size_ = 0;
  Bounds documents_;  // These lack the last document until `close`.
  std::jthread thread_;
};

}  // namespace sufx
