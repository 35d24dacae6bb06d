#include "ds/sequence/splicer.h"

#include <algorithm>
#include <type_traits>

namespace sufx {
namespace {

template <class Iterator>
void append_items(std::vector<char>& bytes, Iterator begin, Iterator end) {
  bytes.insert(bytes.end(), begin, end);
}

/// Merges adjacent powers that have the same base.
template <class Iterator>
void append_items(std::vector<Power>& powers, Iterator begin, Iterator end) {
  for (; begin != end; ++begin) {
    if (!powers.empty() && powers.back().base == begin->base) {
      powers.back().exponent += begin->exponent;
    } else {
      powers.push_back(*begin);
    }
  }
}

template <class Item>
void append_outwards(std::vector<Item>& items, std::span<const Item> more, Direction direction) {
  if (direction == Direction::kForward) return append_items(items, more.begin(), more.end());
  append_items(items, more.rbegin(), more.rend());
}

}  // namespace

template <class Item>
void Splicer::gather(Frontier& side, unsigned level, std::size_t to_cut_again, std::size_t context,
                     Margin<Item>& margin) {
  std::vector<Item>& items = margin.items;
  items.reserve(4 * (to_cut_again + context + 1));
  // Take the rest of the block that has been opened, and then whole blocks.
  if constexpr (std::is_same_v<Item, char>) {
    append_outwards<char>(items, side.bytes(), side.direction());
    side.drop_bytes(items.size());
  } else {
    while (!side.empty() && side.next().base->level == level) {
      append_items(items, &side.next(), &side.next() + 1);
      side.drop_copies(side.next().exponent);
    }
  }
  const auto take = [&] {
    const Block* const block = side.take(level + 1);
    append_outwards(items, block->items<Item>(), side.direction());
    return block;
  };
  while (!side.empty() && items.size() < to_cut_again) take();
  const std::size_t taken = items.size();
  std::vector<const Block*> borrowed;
  while (!side.empty() && items.size() < taken + context) borrowed.push_back(take());
  margin.context = items.size() - taken;
  std::for_each(borrowed.rbegin(), borrowed.rend(), [&](const Block* block) { side.push(block); });
}

template <class Item>
void Splicer::cut(unsigned level, std::span<const Item> items, std::size_t begin, std::size_t end) {
  const std::span<const std::uint8_t> marks = marker_.marks(items);
  steps_ += items.size();
  middle_.clear();
  while (begin < end) {
    const auto next = static_cast<std::size_t>(
        std::find(marks.data() + begin + 1, marks.data() + end, 1) - marks.data());
    const std::string_view content(reinterpret_cast<const char*>(&items[begin]),
                                   (next - begin) * sizeof(Item));
    if (!middle_.empty() && middle_.back().base->bytes() == content) {
      ++middle_.back().exponent;
    } else {
      middle_.push_back({store_.intern(level + 1, content), 1});
    }
    begin = next;
  }
}

template <class Item>
bool Splicer::reaches_root(unsigned level, Frontier& before, std::span<const Item> middle,
                           Frontier& after) {
  // An old cut remains valid if its whole context is unchanged.
  const Marker::Context context = marker_.context(level);
  Margin<Item> left;
  Margin<Item> right;
  gather(before, level, context.after + 1, context.before, left);
  gather(after, level, context.before, context.after, right);
  std::vector<Item>& items = left.items;
  std::ranges::reverse(items);
  items.reserve(items.size() + middle.size() + right.items.size());
  append_items(items, middle.begin(), middle.end());
  append_items(items, right.items.begin(), right.items.end());
  if constexpr (std::is_same_v<Item, Power>) {
    if (items.size() == 1 && items[0].exponent == 1 && before.empty() && after.empty()) return true;
  }
  cut<Item>(level, items, left.context, items.size() - right.context);
  return middle_.empty();
}

const Block* Splicer::splice(Frontier before, std::string_view bytes, Frontier after) {
  if (reaches_root<char>(0, before, bytes, after)) return nullptr;
  for (unsigned level = 1; !reaches_root<Power>(level, before, middle_, after);) ++level;
  return middle_.front().base;
}

}  // namespace sufx
