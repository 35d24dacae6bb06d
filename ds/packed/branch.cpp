#include "ds/packed/branch.h"

#include <algorithm>
#include <cassert>

namespace sufx {
namespace {

template <class Count>
void append_count(Count* row, unsigned children, Rank count) {
  std::fill(row + children + 1, row + kRowSize, static_cast<Count>(row[children] + count));
}

template <class Count>
void divide_count(Count* row, unsigned child, Rank left) {
  std::copy_backward(row + child + 1, row + kRowSize - 1, row + kRowSize);
  row[child + 1] = static_cast<Count>(row[child] + left);
}

template <class Count>
void split_counts(Count* left, Count* right, unsigned kept) {
  for (unsigned index = 0; index < kRowSize; ++index) {
    right[index] = static_cast<Count>(left[std::min(kept + index, kRowSize - 1)] - left[kept]);
  }
  std::fill(left + kept + 1, left + kRowSize, left[kept]);
}

}  // namespace

Branch& Branch::create(unsigned level, Arena& arena) {
  return *new (arena.allocate(sizeof(Branch))) Branch(level);
}

void Branch::append(void* child, const Summary& summary, Arena& arena) {
  assert(count_ < kCapacity);
  with_count_type([&]<class Count>(Count) {
    append_count(sizes<Count>(), count_, summary.size);
    for (unsigned symbol = 0; symbol < kSymbols; ++symbol) {
      if (summary.members[symbol] == 0) continue;
      append_count(writable_row<Count>(static_cast<Symbol>(symbol), arena), count_,
                   summary.members[symbol]);
    }
  });
  children_[count_] = child;
  least_depths_[count_] = summary.least_depth;
  ++count_;
}

void Branch::divide(unsigned child, const Summary& left, void* sibling, Depth sibling_least_depth) {
  assert(count_ < kCapacity);
  with_count_type([&]<class Count>(Count) {
    // Gather the rows without branching, and let their cache misses overlap.
    std::array<Symbol, kSymbols> present{};
    unsigned found = 0;
    for (unsigned symbol = 0; symbol < kSymbols; ++symbol) {
      present[found] = static_cast<Symbol>(symbol);
      found += rows_[symbol] != nullptr ? 1U : 0U;
    }
    for (const Symbol symbol : std::span(present).first(found)) prefetch(rows_[symbol]);
    divide_count(sizes<Count>(), child, left.size);
    for (const Symbol symbol : std::span(present).first(found)) {
      divide_count(static_cast<Count*>(rows_[symbol]), child, left.members[symbol]);
    }
  });
  for (unsigned index = count_; index > child + 1; --index) {
    children_[index] = children_[index - 1];
    least_depths_[index] = least_depths_[index - 1];
  }
  children_[child + 1] = sibling;
  least_depths_[child] = left.least_depth;
  least_depths_[child + 1] = sibling_least_depth;
  ++count_;
}

void Branch::split(Branch& right, Arena& arena) {
  const unsigned kept = count_ / 2;
  with_count_type([&]<class Count>(Count) {
    split_counts(sizes<Count>(), right.sizes<Count>(), kept);
    for (unsigned symbol = 0; symbol < kSymbols; ++symbol) {
      auto* const row = static_cast<Count*>(rows_[symbol]);
      if (row == nullptr || row[kept] == row[kRowSize - 1]) continue;  // None on the right.
      split_counts(row, right.writable_row<Count>(static_cast<Symbol>(symbol), arena), kept);
      if (row[kept] == 0) {
        arena.release(row, kRowSize * sizeof(Count));
        rows_[symbol] = nullptr;
      }
    }
  });
  std::copy(children_.begin() + kept, children_.begin() + count_, right.children_.begin());
  std::copy(least_depths_.begin() + kept, least_depths_.begin() + count_,
            right.least_depths_.begin());
  right.count_ = count_ - kept;
  count_ = kept;
}

Summary Branch::summary() const {
  Summary summary{.size = entries_before(count_), .least_depth = least_depth()};
  for (unsigned symbol = 0; symbol < kSymbols; ++symbol) {
    summary.members[symbol] = members_before(count_, static_cast<Symbol>(symbol));
  }
  return summary;
}

Depth Branch::least_depth() const {
  return std::ranges::min(std::span(least_depths_).first(count_));
}

}  // namespace sufx
