#include "indexer/write/online_builder.h"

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
  filling_.is_last = true;
  hand_over();
}

std::optional<OnlineBuilder::Tail> OnlineBuilder::cut_tail(std::uint64_t kept) {
  auto [batches, splits_line] = tree_->backlog().cut(kept);
  if (batches.empty()) return std::nullopt;
  Tail tail{.splits_line = splits_line};
  auto builder = std::make_unique<OnlineBuilder>(options_, counters_);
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
  if (threaded_ && !thread_.joinable() && !filling_.is_last) {  // One batch is not worth a thread.
    try {
      thread_ = std::jthread([this](const std::stop_token& stop) { work(stop); });
    } catch (const std::system_error&) {
      threaded_ = false;
    }
  }
  filling_.position = handed_over_;
  handed_over_ = filling_.end();
  Batch batch = std::exchange(filling_, {});
  thread_.joinable() ? tree_->backlog().push(std::move(batch)) : build(batch);
}

void OnlineBuilder::work(const std::stop_token& stop) {
  try {
    for (; const auto batch = tree_->backlog().front(stop); tree_->backlog().pop()) build(*batch);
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
  if (batch.is_last) promise_.set_value(encode_segment(tree));
}

void OnlineBuilder::free_tree() {
  tree_->release();
  tree_->backlog().clear();
  charge(0);
}

}  // namespace sufx
