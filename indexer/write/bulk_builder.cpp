#include "indexer/write/bulk_builder.h"

#include <algorithm>
#include <system_error>

#include "indexer/base/error.h"
#include "indexer/write/shared_tree.h"

namespace sufx {
namespace {

constexpr Position kWorthASortingThread = 64 << 10;

}  // namespace

BulkBuilder::BulkBuilder(const WriteSettings& options, BuildCounters& counters)
    : SegmentBuilder(options, counters), text_(options.segment_size) {}

void BulkBuilder::add(std::string_view text, bool starts_document) {
  if (starts_document && size_ > 0) documents_.add(size_ - documents_.size());
  charge(size_ + text.size());
  std::ranges::copy(text, text_.value().data() + size_);
  size_ += static_cast<Position>(text.size());
}

void BulkBuilder::close() {
  documents_.add(size_ - documents_.size());
  charge(memory_to_sort(documents_));
  try {
    if (size_ >= kWorthASortingThread)
      thread_ = std::jthread([this](const std::stop_token& stop) { sort(stop); });
  } catch (const std::system_error&) {
    // The caller's thread sorts instead.
  }
  if (!thread_.joinable()) sort({});
}

std::shared_ptr<const LiveTree> BulkBuilder::tree() const {
  static const auto none = std::make_shared<const SharedTree>(nullptr);
  return none;
}

void BulkBuilder::sort(const std::stop_token& stop) noexcept {
  try {
    EncodedSegment segment =
        sort_segment({text_.value().data(), size_}, documents_, [&](std::uint64_t bytes) {
          throw_if_stopped(stop);
          counters_.built += bytes;
        });
    text_.reset();
    charge(0);
    promise_.set_value(std::move(segment));
  } catch (...) {
    promise_.set_exception(std::current_exception());
  }
}

}  // namespace sufx
