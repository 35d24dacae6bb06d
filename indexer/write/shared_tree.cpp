#include "indexer/write/shared_tree.h"

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "ds/scan/matcher.h"

namespace sufx {
namespace {

using Exclusive = std::unique_lock<std::shared_mutex>;
using Shared = std::shared_lock<std::shared_mutex>;

// A reader in another process waits only so long for an answer.
constexpr Position kMostScanned = 128 << 20;

/// Extends `answer` over `batches`, up to `limit`. `matcher` has been fed the text before. If the
/// answer has ends, it stops at the batch that would make them more than `most_ends`.
void scan_backlog(const Backlog::Batches& batches, Matcher& matcher, Position limit, Rank most_ends,
                  LiveTree::Answer& answer) {
  std::vector<Position> ends;
  for (const auto& batch : batches) {
    Position at = answer.covered;
    const auto scan_until = [&](std::size_t offset) {
      const Position end = std::min(limit, batch->position + static_cast<Position>(offset));
      if (end <= at) return;
      matcher.feed(std::string_view(batch->text).substr(at - batch->position, end - at),
                   [&](std::size_t last) { ends.push_back(at + static_cast<Position>(last)); });
      at = end;
    };
    ends.clear();
    for (const std::size_t start : batch->starts) {
      scan_until(start);
      if (batch->position + start == at) matcher.reset();
    }
    scan_until(batch->text.size());
    if (most_ends > 0 && answer.count + ends.size() > most_ends) return;
    answer.covered = at;
    answer.count += static_cast<Rank>(ends.size());
    if (answer.count > most_ends) answer.ends.reset();
    if (answer.ends) answer.ends->insert(answer.ends->end(), ends.begin(), ends.end());
  }
}

}  // namespace

ByteTree& SharedTree::living() const {
  if (!tree_) throw std::logic_error("the tree is gone");
  return *tree_;
}

void SharedTree::append(std::string_view text, std::span<const std::size_t> starts) {
  auto start = starts.begin();
  if (start != starts.end() && *start == 0 && tree().text_size() == 0) ++start;
  std::vector<Position> in_block;
  for (std::size_t at = 0; at < text.size() || start != starts.end(); at += ByteTree::kBlock) {
    in_block.clear();
    for (; start != starts.end() && *start < at + ByteTree::kBlock; ++start)
      in_block.push_back(static_cast<Position>(*start - at));
    const auto lock = take_turn<Exclusive>();
    try {
      living().append_block(text.substr(at, ByteTree::kBlock), in_block);
      tree_->forget_text_before(first_kept(*tree_));
    } catch (...) {
      tree_.reset();
      throw;
    }
  }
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
  most_ends = std::min(most_ends, kMostEnds);
  if (found.size() <= most_ends) {
    std::vector<Position>& ends = answer.ends.emplace(tree_->positions(found));
    ends.erase(std::ranges::upper_bound(ends, limit), ends.end());
    answer.count = static_cast<Rank>(ends.size());
  } else if (size > limit) {
    lock.unlock();
    const std::optional<Rank> later = count_ending_in(pattern, limit, size);
    if (!later) return {};
    answer.count -= *later;
  }
  if (size >= limit || (most_ends > 0 && !answer.ends)) return answer;
  const Position lead = std::min(size - tree_->start_of(tree_->documents() - 1),
                                 static_cast<Position>(pattern.size() - 1));
  Matcher matcher(pattern);
  matcher.feed(tree_->text(size - lead, size), [](std::size_t) {});
  const Backlog::Batches batches = backlog_.batches();
  lock.unlock();
  scan_backlog(batches, matcher, size + std::min(limit - size, kMostScanned), most_ends, answer);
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
