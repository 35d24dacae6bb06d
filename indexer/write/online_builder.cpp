#include "indexer/write/online_builder.h"

#include <algorithm>
#include <iterator>
#include <span>
#include <system_error>
#include <utility>

#include "indexer/tree/general_tree.h"

namespace sufx {
namespace {

constexpr std::size_t kBatch = 64 << 10;

std::unique_ptr<ByteTree> empty_tree(PolpKind polp) {
  if (polp == PolpKind::kGeneral) return std::make_unique<GeneralTree<char>>();
  return std::make_unique<PackedTree>();
}

}  // namespace

OnlineBuilder::OnlineBuilder(const WriteSettings& options, BuildCounters& counters)
    : SegmentBuilder(options, counters),
      threaded_(options.threads > 1),
      tree_(std::make_shared<SharedTree>(empty_tree(options.polp))) {}

OnlineBuilder::~OnlineBuilder() {
  thread_ = {};
  free_tree();
}

void OnlineBuilder::add(std::string_view text, bool starts_document) {
  if (starts_document) filling_.starts.push_back(filling_.text.size());
  while (filling_.text.size() + text.size() > kBatch) {
    const std::size_t room = kBatch - filling_.text.size();
    filling_.text += text.substr(0, room);
    text.remove_prefix(room);
    hand_over();
  }
  filling_.text += text;
}

void OnlineBuilder::flush() {
  if (!filling_.text.empty()) hand_over();
}

void OnlineBuilder::close() {
  filling_.last = true;
  hand_over();
}

std::uint64_t OnlineBuilder::queued() const {
  const std::scoped_lock lock(mutex_);
  std::uint64_t bytes = 0;
  for (const Batch& batch : queue_) bytes += batch.text.size();
  return bytes;
}

// The cut lies inside an extent, where the text alone says whether it splits a line.
std::optional<OnlineBuilder::Tail> OnlineBuilder::cut_tail(std::uint64_t kept) {
  std::unique_lock lock(mutex_);
  auto last = queue_.begin();
  for (; last != queue_.end() && kept > last->text.size(); ++last) kept -= last->text.size();
  if (last == queue_.end() || last->text.size() < 2) return std::nullopt;
  const std::size_t newline = last->text.rfind('\n', last->text.size() - 2);
  std::size_t cut = newline == std::string::npos ? last->text.size() - 1 : newline + 1;
  while (cut > 0 && std::ranges::binary_search(last->starts, cut)) --cut;
  if (cut == 0) return std::nullopt;

  Tail tail{.splits_line = last->text[cut - 1] != '\n'};
  auto builder = std::make_unique<OnlineBuilder>(options_, counters_);
  std::vector<Batch> batches = {{last->text.substr(cut), {}, std::exchange(last->last, true)}};
  const auto later = std::ranges::lower_bound(last->starts, cut);
  for (const std::size_t start : std::span(later, last->starts.end())) {
    batches[0].starts.push_back(start - cut);
  }
  last->starts.erase(later, last->starts.end());
  last->text.resize(cut);
  std::move(last + 1, queue_.end(), std::back_inserter(batches));
  queue_.erase(last + 1, queue_.end());
  lock.unlock();
  for (Batch& batch : batches) {
    tail.size += static_cast<std::uint32_t>(batch.text.size());
    builder->filling_ = std::move(batch);
    builder->hand_over();
  }
  tail.builder = std::move(builder);
  return tail;
}

void OnlineBuilder::retire() {
  charge(0);
  if (!thread_.request_stop()) free_tree();
}

void OnlineBuilder::hand_over() {
  if (wait({})) static_cast<void>(take());  // An early result can only be a failure.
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

void OnlineBuilder::work(const std::stop_token& stop) {
  try {
    std::unique_lock lock(mutex_);
    while (more_.wait(lock, stop, [this] { return !queue_.empty(); }) && !stop.stop_requested()) {
      const Batch batch = std::move(queue_.front());
      queue_.pop_front();
      lock.unlock();
      build(batch);
      lock.lock();
    }
  } catch (...) {
    promise_.set_exception(std::current_exception());
  }
  free_tree();
}

void OnlineBuilder::build(const Batch& batch) {
  tree_->append(batch.text, batch.starts);
  const ByteTree& tree = tree_->tree();
  charge(tree.memory() + tree.text_size());  // Count the text again, as room for encoding.
  counters_.built += batch.text.size();
  if (batch.last) promise_.set_value(encode_segment(tree));
}

void OnlineBuilder::free_tree() {
  tree_->release();
  charge(0);
}

}  // namespace sufx
