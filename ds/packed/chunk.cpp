#include "ds/packed/chunk.h"

#include <cstddef>

namespace sufx {

void Chunk::join(unsigned index, Symbol symbol, Arena& arena) {
  assert(!this->symbol(index));
  bwt_[index] = symbol;
  terminators_->reset(index);
  drop_terminators_if_none(arena);
}

void Chunk::mark_terminator(unsigned index, Arena& arena) {
  assert(bwt_[index] == kTerminator);
  if (terminators_ == nullptr) terminators_ = arena.create<Bits>();
  terminators_->set(index);
}

void Chunk::drop_terminators_if_none(Arena& arena) {
  if (terminators_->any()) return;
  arena.release(terminators_, sizeof(Bits));
  terminators_ = nullptr;
}

void Chunk::set_side_list(std::span<const Position> samples, std::span<const Lcp> long_lcps,
                          Arena& arena) {
  std::array<std::uint32_t, std::size_t{2} * kCapacity> values;
  std::ranges::copy(long_lcps, std::ranges::copy(samples, values.begin()).out);
  sample_count_ = static_cast<std::uint8_t>(samples.size());
  side_.assign({values.data(), samples.size() + long_lcps.size()}, arena);
}

void Chunk::assign(std::span<const Symbol> symbols, std::span<const Lcp> lcps,
                   std::span<const Sample> samples, Rank first, Arena& arena) {
  static_assert(offsetof(Chunk, bwt_) == kHeader);
  assert(size_ == 0 && symbols.size() == lcps.size() && symbols.size() < kCapacity);
  size_ = static_cast<std::uint8_t>(symbols.size());
  std::ranges::copy(symbols, bwt_.begin());
  std::ranges::transform(lcps, lcps_.begin(), narrow);
  std::array<Position, kCapacity> positions;
  std::ranges::transform(samples, positions.begin(), &Sample::position);
  for (const Sample& sample : samples) sampled_.set(sample.rank - first);
  std::array<Lcp, kCapacity> long_lcps;
  std::size_t found = 0;
  for (const Lcp lcp : lcps) {  // Branch-free, since long LCPs are unpredictable.
    long_lcps[found] = lcp;
    found += lcp >= kLong ? 1U : 0U;
  }
  set_side_list({positions.data(), samples.size()}, {long_lcps.data(), found}, arena);
}

void Chunk::split(Chunk& right, Arena& arena) {
  const unsigned kept = size_ / 2U;
  const unsigned kept_samples = sampled_.count_below(kept);
  const auto kept_long = ScalarKernels::count(lcps_.data(), kept, kLong);
  right.set_side_list(samples().subspan(kept_samples), long_lcps().subspan(kept_long), arena);
  set_side_list(samples().first(kept_samples), long_lcps().first(kept_long), arena);
  std::copy(bwt_.begin() + kept, bwt_.begin() + size_, right.bwt_.begin());
  std::copy(lcps_.begin() + kept, lcps_.begin() + size_, right.lcps_.begin());
  const Bits moved = Bits::between(kept, size_);
  (sampled_ & moved).for_each([&](unsigned index) { right.sampled_.set(index - kept); });
  sampled_ = sampled_ & ~moved;
  if (terminators_ != nullptr) {
    (*terminators_ & moved).for_each([&](unsigned index) {
      right.mark_terminator(index - kept, arena);
    });
    *terminators_ = *terminators_ & ~moved;
    drop_terminators_if_none(arena);
  }
  right.size_ = static_cast<std::uint8_t>(size_ - kept);
  size_ = static_cast<std::uint8_t>(kept);
}

// Any short LCP ends the search, so the search reads one contiguous run of the side list.
unsigned Chunk::find_long_lcp(unsigned from, Side side, Lcp limit, unsigned slot) const {
  const std::span<const Lcp> exact = long_lcps();
  if (side == Side::kLeft) {
    for (unsigned index = from; index-- > 0;) {
      if (lcps_[index] < kLong || exact[--slot] <= limit) return index;
    }
  } else {
    for (unsigned index = from; index < size_; ++index) {
      if (lcps_[index] < kLong || exact[slot++] <= limit) return index;
    }
  }
  return kNowhere;
}

void Chunk::read(unsigned begin, unsigned end, Slice& slice) const {
  const Rank shift = static_cast<Rank>(slice.bwt.size()) - begin;
  slice.bwt.insert(slice.bwt.end(), bwt_.begin() + begin, bwt_.begin() + end);
  const Bits wanted = Bits::between(begin, end);
  unsigned slot = sampled_.count_below(begin);
  (sampled_ & wanted).for_each([&](unsigned index) {
    slice.samples.push_back({shift + index, samples()[slot++]});
  });
  if (terminators_ != nullptr) {
    (*terminators_ & wanted).for_each([&](unsigned index) {
      slice.terminators.push_back(shift + index);
    });
  }
}

Summary Chunk::summary() const {
  Summary summary{.size = size_, .min_lcp = min_lcp(ScalarKernels(), 0, size_)};
  for (const Symbol symbol : std::span(bwt_).first(size_)) ++summary.members[symbol];
  if (terminators_ != nullptr) summary.members[kTerminator] -= terminators_->count();
  return summary;
}

bool Chunk::is_consistent() const {
  const Bits zeros = ScalarKernels::equal(bwt_, kTerminator) & Bits::below(size_);
  return size_ > 0 &&
         (terminators_ == nullptr || (terminators_->any() && !(*terminators_ & ~zeros).any())) &&
         sampled_.count() == sample_count_ && sampled_.count_below(size_) == sample_count_ &&
         sample_count_ + long_before(ScalarKernels(), size_) == side_.values().size() &&
         std::ranges::all_of(long_lcps(), [](Lcp lcp) { return lcp >= kLong; });
}

}  // namespace sufx
