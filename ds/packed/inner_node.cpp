#include "ds/packed/inner_node.h"

#include <algorithm>
#include <cstring>
#include <functional>
#include <memory>

namespace sufx {

// Rows are allocated in batches, so that a node seldom moves and the arena can reuse its old block.
template <class Sizes, class Members>
std::size_t InnerNode<Sizes, Members>::bytes_for(unsigned rows) {
  constexpr unsigned kStep = 8;
  return sizeof(InnerNode) + std::min((rows / kStep + 1) * kStep, kSymbols) * sizeof(Members);
}

template <class Sizes, class Members>
void InnerNode<Sizes, Members>::assign_row(Symbol symbol) {
  row_of_[symbol] = static_cast<std::uint8_t>(++rows_);
  std::construct_at(rows() + row_of_[symbol]);
}

template <class Sizes, class Members>
auto InnerNode<Sizes, Members>::create(const SymbolCounts& members, Arena& arena) -> InnerNode* {
  std::array<Symbol, kSymbols> present{};
  unsigned found = 0;
  for (unsigned symbol = 0; symbol < kSymbols; ++symbol) {
    present[found] = static_cast<Symbol>(symbol);
    found += members[symbol] > 0 ? 1U : 0U;
  }
  const std::span symbols = std::span(present).first(found);
  // The most frequent symbols come first, where their rows most likely share the node's page.
  std::ranges::sort(symbols, std::greater(), [&](Symbol symbol) { return members[symbol]; });
  InnerNode* const inner = new (arena.allocate(bytes_for(found))) InnerNode();
  std::construct_at(inner->rows());
  for (const Symbol symbol : symbols) inner->assign_row(symbol);
  return inner;
}

template <class Sizes, class Members>
auto InnerNode<Sizes, Members>::create(std::span<const Child> children, Arena& arena)
    -> InnerNode* {
  assert(children.size() <= kCapacity);
  SymbolCounts members{};
  for (const Child& child : children) {
    std::ranges::transform(members, child.summary.members, members.begin(), std::plus());
  }
  InnerNode* const inner = create(members, arena);
  for (const auto& [node, summary] : children) {
    inner->sizes_.append(inner->count_, summary.size);
    inner->children_[inner->count_] = node;
    inner->min_lcps_[inner->count_++] = summary.min_lcp;
  }
  for (unsigned symbol = 0; symbol < kSymbols; ++symbol) {
    for (unsigned child = 0; members[symbol] > 0 && child < children.size(); ++child) {
      inner->rows()[inner->row_of_[symbol]].append(child, children[child].summary.members[symbol]);
    }
  }
  return inner;
}

template <class Sizes, class Members>
auto InnerNode<Sizes, Members>::add_row(Symbol symbol, Arena& arena) -> InnerNode* {
  assert(!has_row(symbol));
  InnerNode* inner = this;
  if (const std::size_t bytes = bytes_for(rows_); bytes < bytes_for(rows_ + 1)) {
    inner = static_cast<InnerNode*>(std::memcpy(arena.allocate(bytes_for(rows_ + 1)), this, bytes));
    arena.release(this, bytes);
  }
  inner->assign_row(symbol);
  return inner;
}

template <class Sizes, class Members>
void InnerNode<Sizes, Members>::divide(unsigned child, const Child& left, void* right,
                                       Lcp right_min_lcp) {
  assert(count_ < kCapacity);
  prefetch<Cache::kOuter>(rows(), (rows_ + 1) * sizeof(Members));
  std::copy_backward(children_.begin() + child + 1, children_.begin() + count_,
                     children_.begin() + count_ + 1);
  std::copy_backward(min_lcps_.begin() + child + 1, min_lcps_.begin() + count_,
                     min_lcps_.begin() + count_ + 1);
  children_[child] = left.node;
  children_[child + 1] = right;
  min_lcps_[child] = left.summary.min_lcp;
  min_lcps_[child + 1] = right_min_lcp;
  ++count_;
  sizes_.divide(child, left.summary.size);
  std::array<Rank, kSymbols> kept;  // The left child's counts, indexed by row.
  for (unsigned symbol = 0; symbol < kSymbols; ++symbol) {
    kept[row_of_[symbol]] = left.summary.members[symbol];
  }
  for (unsigned row = 1; row <= rows_; ++row)
    rows()[row % kSymbols].divide(child, kept[row % kSymbols]);
}

template <class Sizes, class Members>
auto InnerNode<Sizes, Members>::split(Arena& arena) -> std::array<InnerNode*, 2> {
  const auto part = [&](unsigned begin, unsigned end) {
    SymbolCounts counts{};
    for (unsigned value = 0; value < kSymbols; ++value) {
      const auto symbol = static_cast<Symbol>(value);
      if (has_row(symbol)) counts[symbol] = members(symbol).part(begin, end).total();
    }
    InnerNode* const inner = create(counts, arena);
    for (unsigned value = 0; value < kSymbols; ++value) {
      const auto symbol = static_cast<Symbol>(value);
      if (counts[symbol] > 0)
        inner->rows()[inner->row_of_[symbol]] = members(symbol).part(begin, end);
    }
    inner->sizes_ = sizes_.part(begin, end);
    inner->count_ = end - begin;
    std::copy_n(&children_[begin], end - begin, inner->children_.begin());
    std::copy_n(&min_lcps_[begin], end - begin, inner->min_lcps_.begin());
    return inner;
  };
  const std::array<InnerNode*, 2> halves = {part(0, count_ / 2), part(count_ / 2, count_)};
  arena.release(this, bytes_for(rows_));
  return halves;
}

template <class Sizes, class Members>
Summary InnerNode<Sizes, Members>::summary() const {
  Summary summary{.size = sizes_.total(), .min_lcp = min_lcp()};
  for (unsigned value = 0; value < kSymbols; ++value) {
    const auto symbol = static_cast<Symbol>(value);
    if (has_row(symbol)) summary.members[symbol] = members(symbol).total();
  }
  return summary;
}

template <class Sizes, class Members>
Lcp InnerNode<Sizes, Members>::min_lcp() const {
  return std::ranges::min(std::span(min_lcps_).first(count_));
}

template class InnerNode<RunningCounts<NarrowRow>, ByteCounts>;
template class InnerNode<RunningCounts<WideRow>, RunningCounts<WideRow>>;

}  // namespace sufx
