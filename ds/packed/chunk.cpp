#include "ds/packed/chunk.h"

#include "ds/simd/scalar_kernels.h"

namespace sufx {

void Chunk::join(unsigned index, Symbol symbol, Arena& arena) {
  assert(!this->symbol(index));
  symbols_[index] = symbol;
  blanks_->reset(index);
  drop_blanks_if_none(arena);
}

void Chunk::mark_blank(unsigned index, Arena& arena) {
  assert(symbols_[index] == kBlank);
  if (blanks_ == nullptr) blanks_ = arena.create<Bits>();
  blanks_->set(index);
}

void Chunk::drop_blanks_if_none(Arena& arena) {
  if (!blanks_->none()) return;
  arena.release(blanks_, sizeof(Bits));
  blanks_ = nullptr;
}

void Chunk::assign(std::span<const Symbol> symbols, std::span<const Depth> depths, Arena& arena) {
  assert(size_ == 0 && symbols.size() == depths.size() && symbols.size() < kCapacity);
  size_ = static_cast<std::uint16_t>(symbols.size());
  std::ranges::copy(symbols, symbols_.begin());
  std::ranges::transform(depths, depths_.begin(), narrow);
  std::array<Depth, kCapacity> long_depths{};
  std::size_t found = 0;
  for (const Depth depth : depths) {
    long_depths[found] = depth;
    found += depth >= kLong ? 1U : 0U;
  }
  long_depths_.assign({long_depths.data(), found}, arena);
}

void Chunk::split(Chunk& right, Arena& arena) {
  const unsigned kept = size_ / 2U;
  const auto divide = [&arena](SideList& from, SideList& to, unsigned count) {
    to.assign(from.values().subspan(count), arena);
    from.assign(from.values().first(count), arena);
  };
  divide(samples_, right.samples_, sampled_.count_below(kept));
  divide(long_depths_, right.long_depths_, long_before(ScalarKernels(), kept));
  std::copy(symbols_.begin() + kept, symbols_.begin() + size_, right.symbols_.begin());
  std::copy(depths_.begin() + kept, depths_.begin() + size_, right.depths_.begin());
  sampled_.for_each(kept, size_, [&](unsigned index) {
    sampled_.reset(index);
    right.sampled_.set(index - kept);
  });
  if (blanks_ != nullptr) {
    blanks_->for_each(kept, size_, [&](unsigned index) {
      blanks_->reset(index);
      right.mark_blank(index - kept, arena);
    });
    drop_blanks_if_none(arena);
  }
  right.size_ = static_cast<std::uint16_t>(size_ - kept);
  size_ = static_cast<std::uint16_t>(kept);
}

// Any short depth ends the search, so it only ever walks one run of the side list.
std::optional<unsigned> Chunk::find_long_depth(unsigned from, Side side, Depth limit,
                                               unsigned slot) const {
  const std::span<const Depth> exact = long_depths_.values();
  if (side == Side::kLeft) {
    for (unsigned index = from; index-- > 0;) {
      if (depths_[index] < kLong || exact[--slot] <= limit) return index;
    }
  } else {
    for (unsigned index = from; index < size_; ++index) {
      if (depths_[index] < kLong || exact[slot++] <= limit) return index;
    }
  }
  return std::nullopt;
}

void Chunk::read(unsigned begin, unsigned end, Slice& slice) const {
  const Rank shift = static_cast<Rank>(slice.symbols.size()) - begin;
  slice.symbols.insert(slice.symbols.end(), symbols_.begin() + begin, symbols_.begin() + end);
  unsigned slot = sampled_.count_below(begin);
  sampled_.for_each(begin, end, [&](unsigned index) {
    slice.samples.push_back({shift + index, samples_.values()[slot++]});
  });
  if (blanks_ != nullptr) {
    blanks_->for_each(begin, end, [&](unsigned index) { slice.blanks.push_back(shift + index); });
  }
}

Summary Chunk::summary() const {
  Summary summary{.size = size_, .least_depth = least_depth(ScalarKernels(), 0, size_)};
  for (const Symbol symbol : std::span(symbols_).first(size_)) ++summary.members[symbol];
  if (blanks_ != nullptr) summary.members[kBlank] -= blanks_->count_below(size_);
  return summary;
}

bool Chunk::is_consistent() const {
  const auto is_long = [](Depth depth) { return depth >= kLong; };
  bool blanks_agree = blanks_ == nullptr || !blanks_->none();
  if (blanks_ != nullptr) {
    blanks_->for_each(0, kCapacity, [&](unsigned index) {
      blanks_agree = blanks_agree && index < size_ && symbols_[index] == kBlank;
    });
  }
  return size_ > 0 && blanks_agree && !sampled_.first_in(size_, kCapacity) &&
         sampled_.count_below(size_) == samples_.values().size() &&
         long_before(ScalarKernels(), size_) == long_depths_.values().size() &&
         std::ranges::all_of(long_depths_.values(), is_long);
}

}  // namespace sufx
