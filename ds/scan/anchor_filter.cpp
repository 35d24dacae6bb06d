#include "ds/scan/anchor_filter.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numeric>

#include "ds/memory/prefetch.h"

namespace sufx {
namespace {

constexpr std::uint32_t kLongestAnchor = 64;
constexpr std::size_t kAnchorsInCache = 4 << 20;
constexpr std::size_t kAnchorsAtOnce = 256;

std::uint32_t largest_coprime(std::uint32_t most, std::uint32_t other) {
  while (std::gcd(most, other) != 1) --most;
  return most;
}

}  // namespace

// Calls `visit(offset, word, bits)` for each sample. The two ends of an anchor stand for all of it.
template <class Visit>
void AnchorFilter::for_each_anchor(std::string_view text, std::size_t stride, Visit visit) const {
  const SeedHasher hasher = hasher_;
  const std::size_t last_seed = anchor_ - std::min(anchor_, SeedHasher::kLongestSeed);
  std::array<std::uint64_t, kAnchorsAtOnce> hashes;
  for (std::size_t first = 0; first + anchor_ <= text.size(); first += kAnchorsAtOnce * stride) {
    const std::size_t count =
        std::min(kAnchorsAtOnce, (text.size() - anchor_ - first) / stride + 1);
    for (std::size_t each = 0; each < count; ++each) {
      const std::size_t at = first + each * stride;
      hashes[each] = hasher(text, at) + (last_seed > 0 ? 2 * hasher(text, at + last_seed) : 0);
      prefetch<Cache::kOuter>(&words_[hashes[each] >> shift_]);
    }
    for (std::size_t each = 0; each < count; ++each) {
      visit(first + each * stride, words_[hashes[each] >> shift_],
            SeedHasher::filter_bits(hashes[each]));
    }
  }
}

AnchorFilter::AnchorFilter(std::string_view text, std::uint32_t window, Pulse& pulse)
    : window_(window),
      anchor_(std::clamp(window / 2, std::min(window, SeedHasher::kLongestSeed), kLongestAnchor)),
      hasher_(std::min(anchor_, SeedHasher::kLongestSeed)),
      own_stride_(std::min(static_cast<std::uint32_t>(std::sqrt(window - anchor_ + 1)),
                           static_cast<std::uint32_t>(1 + text.size() / kAnchorsInCache))),
      other_stride_(largest_coprime((window - anchor_ + 1) / own_stride_, own_stride_)),
      words_(std::bit_ceil(text.size() / own_stride_ / 2 + 2)),
      shift_(64 - static_cast<unsigned>(std::countr_zero(words_.size()))) {
  for_each_anchor(text, own_stride_, [&](std::size_t, std::uint32_t& word, std::uint32_t bits) {
    word |= bits;
    pulse.count(1);
  });
}

void AnchorFilter::for_each_candidate(std::string_view other,
                                      const std::function<void(Range)>& visit) const {
  if (other.size() < window_) return;
  const std::size_t starts = other.size() - window_ + 1;
  const std::size_t reach = window_ - anchor_;
  Range open;
  for_each_anchor(other, other_stride_,
                  [&](std::size_t at, std::uint32_t word, std::uint32_t bits) {
                    if ((~word & bits) != 0) return;
                    if (const std::size_t begin = at - std::min(at, reach); begin > open.end) {
                      if (open.size() > 0) visit(open);
                      open.begin = begin;
                    }
                    open.end = std::min(at + 1, starts);
                  });
  if (open.size() > 0) visit(open);
}

}  // namespace sufx
