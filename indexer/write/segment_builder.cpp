#include "indexer/write/segment_builder.h"

#include <new>
#include <system_error>
#include <utility>

namespace sufx {
namespace {

constexpr std::size_t kBatch = 256 << 10;

}  // namespace

SegmentBuilder::SegmentBuilder(const WriteOptions& options, std::atomic<std::uint64_t>& memory_used,
                               bool threaded)
    : options_(options), memory_used_(memory_used), threaded_(threaded) {}

SegmentBuilder::~SegmentBuilder() {
  thread_ = {};
  memory_used_ -= charged_;
}

void SegmentBuilder::add(std::string_view text, bool starts_document) {
  if (starts_document) filling_.starts.push_back(filling_.text.size());
  while (filling_.text.size() + text.size() > kBatch) {
    const std::size_t room = kBatch - filling_.text.size();
    filling_.text += text.substr(0, room);
    text.remove_prefix(room);
    hand_over();
  }
  filling_.text += text;
}

void SegmentBuilder::close() {
  filling_.last = true;
  hand_over();
}

bool SegmentBuilder::is_done() const {
  return result_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
}

void SegmentBuilder::hand_over() {
  if (is_done()) static_cast<void>(take());  // Before the last batch, that is a failure.
  if (threaded_ && !thread_.joinable() && !filling_.last) {  // One batch is not worth a thread.
    try {
      thread_ = std::jthread([this](const std::stop_token& stop) { work(stop); });
    } catch (const std::system_error&) {
      threaded_ = false;
    }
  }
  if (!thread_.joinable()) return build(std::exchange(filling_, {}));
  {
    const std::scoped_lock lock(mutex_);
    queue_.push_back(std::exchange(filling_, {}));
  }
  more_.notify_one();
}

void SegmentBuilder::work(const std::stop_token& stop) {
  try {
    while (tree_ && !stop.stop_requested()) {
      std::unique_lock lock(mutex_);
      if (!more_.wait(lock, stop, [this] { return !queue_.empty(); })) return;
      const Batch batch = std::move(queue_.front());
      queue_.pop_front();
      lock.unlock();
      build(batch);
    }
  } catch (...) {
    tree_.reset();
    promise_.set_exception(std::current_exception());
  }
}

void SegmentBuilder::build(const Batch& batch) {
  SuffixTree& tree = tree_.value();
  const std::string_view text = batch.text;
  std::size_t done = 0;
  for (const std::size_t start : batch.starts) {
    tree.append(text.substr(done, start - done));
    if (tree.text_size() > 0) tree.start_document();
    done = start;
  }
  tree.append(text.substr(done));
  charge(tree.memory() + tree.text_size());  // The text again leaves room for encoding.
  add_progress(options_.progress, text.size());
  if (!batch.last) return;
  EncodedSegment encoded = EncodedSegment::of(tree);
  tree_.reset();
  charge(0);
  promise_.set_value(std::move(encoded));
}

void SegmentBuilder::charge(std::uint64_t memory) {
  const std::uint64_t total = memory_used_ += memory - std::exchange(charged_, memory);
  if (memory > 0 && total > options_.memory) throw std::bad_alloc();
}

}  // namespace sufx
