#include "ds/scan/seed_table.h"

#include <algorithm>
#include <array>
#include <bit>

#include "ds/memory/prefetch.h"
#include "ds/scan/seed_hasher.h"
#include "ds/sequence/compare.h"

namespace sufx {
namespace {

constexpr std::size_t kSamplesAtOnce = 256;

}  // namespace

SeedTable::SeedTable(std::vector<std::string_view> queries, std::uint32_t least)
    : queries_(std::move(queries)),
      least_(least),
      seed_size_(std::min(least, SeedHasher::kLongestSeed)),
      stride_(least - seed_size_ + 1) {
  std::size_t bytes = 0;
  for (const std::string_view query : queries_) bytes += query.size();
  buckets_.resize(std::bit_ceil(std::max<std::size_t>(bytes, 4096)));
  filter_.resize(buckets_.size());
  bucket_shift_ = 64 - static_cast<unsigned>(std::countr_zero(buckets_.size()));
  seeds_.reserve(bytes + 1);
  const SeedHasher hash_at(seed_size_);
  for (std::uint32_t query = 0; query < queries_.size(); ++query) {
    first_seeds_.push_back(static_cast<std::uint32_t>(seeds_.size()));
    for (std::size_t offset = 0; offset + seed_size_ <= queries_[query].size(); ++offset) {
      const std::uint64_t hash = hash_at(queries_[query], offset);
      filter_[hash >> bucket_shift_] |= SeedHasher::filter_bits(hash);
      seeds_.push_back({query, buckets_[hash >> bucket_shift_]});
      buckets_[hash >> bucket_shift_] = static_cast<std::uint32_t>(seeds_.size() - 1);
    }
  }
}

void SeedTable::find(std::string_view text, std::int64_t price, std::int64_t& budget,
                     std::vector<Match>& matches) const {
  const auto extend = [&](std::uint32_t seed, std::size_t at) {
    const std::uint32_t number = seeds_[seed].query;
    const std::string_view query = queries_[number];
    const std::size_t offset = seed - first_seeds_[number];
    const std::size_t reach = std::min<std::size_t>(offset, stride_);
    const std::size_t before = common_length(query.substr(offset - reach, reach),
                                             text.substr(0, at), Direction::kBackward);
    // A match that reaches back to the last sample was found there.
    const std::size_t after =
        before < stride_ ? common_length(query.substr(offset), text.substr(at)) : 0;
    budget -= 1 + static_cast<std::int64_t>((before + after) / 256);
    if (before + after < least_ || after == 0) return;
    budget -= price;
    matches.push_back({number, static_cast<std::uint32_t>(offset + after),
                       static_cast<std::uint32_t>(at + after),
                       static_cast<std::uint32_t>(before + after)});
  };

  const SeedHasher hash_at(seed_size_);
  // The filter is tested without a branch, so that its cache misses overlap.
  std::array<std::size_t, kSamplesAtOnce> passed{};
  for (std::size_t at = 0; at + seed_size_ <= text.size();) {
    std::size_t count = 0;
    const std::size_t end = std::min(at + kSamplesAtOnce * stride_, text.size() - seed_size_ + 1);
    for (; at < end; at += stride_) {
      passed[count] = at;
      const std::uint64_t hash = hash_at(text, at);
      count += (~filter_[hash >> bucket_shift_] & SeedHasher::filter_bits(hash)) == 0 ? 1U : 0U;
    }
    std::array<std::uint32_t, kSamplesAtOnce> firsts;
    for (std::size_t each = 0; each < count; ++each) {
      firsts[each] = buckets_[hash_at(text, passed[each]) >> bucket_shift_];
      prefetch(&seeds_[firsts[each]]);
    }
    for (std::size_t each = 0; each < count; ++each) {
      for (std::uint32_t seed = firsts[each]; seed != 0; seed = seeds_[seed].next) {
        extend(seed, passed[each]);
        if (budget < 0) return;
      }
    }
  }
}

}  // namespace sufx
