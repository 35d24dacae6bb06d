#include "indexer/write/shared_tree.h"

#include <algorithm>
#include <stdexcept>

#include "ds/packed/look_ahead.h"
#include "ds/scan/matcher.h"

namespace sufx {
namespace {

using Exclusive = std::unique_lock<std::shared_mutex>;
using Shared = std::shared_lock<std::shared_mutex>;

}  // namespace

ByteTree& SharedTree::living() const {
  if (!tree_) throw std::logic_error("the tree is gone");
  return *tree_;
}

template <class Change>
void SharedTree::change(Change change) {
  const auto lock = take_turn<Exclusive>();
  try {
    change(living());
  } catch (...) {
    tree_.reset();
    throw;
  }
}

void SharedTree::append(std::string_view text) {
  constexpr std::size_t kSlice = 1 + LookAhead::kBlock;
  for (std::size_t at = 0; at < text.size(); at += kSlice) {
    change([&](ByteTree& tree) {
      tree.append(text.substr(at, kSlice));
      tree.forget_text_before(first_kept(tree));
    });
  }
}

void SharedTree::start_document() {
  if (tree().text_size() > 0) change([](ByteTree& tree) { tree.start_document(); });
}

void SharedTree::release() {
  std::unique_ptr<ByteTree> doomed;  // Unmapping takes long, so it happens outside the lock.
  const auto lock = take_turn<Exclusive>();
  doomed.swap(tree_);
}

LiveTree::Answer SharedTree::search(std::string_view pattern, Position limit,
                                    Rank most_ends) const {
  auto lock = take_turn<Shared>();
  if (!tree_ || pattern.empty() || pattern.size() > kLongestPattern) return {};
  const Position size = tree_->text_size();
  const Interval found = tree_->find(pattern);
  Answer answer{std::min(limit, size), found.size()};
  if (found.size() <= std::min(most_ends, kMostEnds)) {
    std::vector<Position>& ends = answer.ends.emplace(tree_->positions(found));
    ends.erase(std::ranges::upper_bound(ends, limit), ends.end());
    answer.count = static_cast<Rank>(ends.size());
  } else if (size > limit) {
    lock.unlock();
    const std::optional<Rank> later = count_ending_in(pattern, limit, size);
    if (!later) return {};
    answer.count -= *later;
  }
  return answer;
}

// Counts the occurrences whose last byte is in [`after`, `end`), unless that text was dropped.
std::optional<Rank> SharedTree::count_ending_in(std::string_view pattern, Position after,
                                                Position end) const {
  Matcher matcher(pattern);
  Rank count = 0;
  for (Position at = after - std::min(after, static_cast<Position>(pattern.size() - 1));
       at < end;) {
    auto lock = take_turn<Shared>();
    if (!tree_ || at < first_kept(*tree_)) return std::nullopt;
    const std::uint32_t document = tree_->document_of(at);
    if (tree_->start_of(document) == at) matcher.reset();
    const std::string text =
        tree_->text(at, std::min({tree_->end_of(document), end, at + Frame::kLargest}));
    lock.unlock();
    matcher.feed(text, [&](std::size_t) { ++count; });
    at += static_cast<Position>(text.size());
  }
  return count;
}

TreeFigures SharedTree::figures() const {
  const auto lock = take_turn<Shared>();
  return tree_ ? tree_->figures() : TreeFigures{.leaves = 0, .inner_nodes = 0};
}

}  // namespace sufx
