// Finds the maximal exact matches between some queries and a text, with an index of the queries.
//
// Every q-gram of the queries is in a hash table. A match of `least` bytes has a q-gram at one of
// any `least` - q + 1 consecutive offsets, so the text is only sampled at that stride, and each hit
// is extended both ways.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace sufx {

/// A table is thread-safe, and takes at most 24 bytes for each byte of the queries.
class SeedTable {
 public:
  struct Match {
    std::uint32_t query;
    std::uint32_t query_end;
    std::uint32_t text_end;
    std::uint32_t length;
  };

  /// The queries must outlive the table, and have under 2^27 bytes together. `least` is not 0.
  SeedTable(std::vector<std::string_view> queries, std::uint32_t least);

  /// Appends the matches in `text`, which has under 2^32 bytes. Repetitive strings take quadratic
  /// time, so each comparison is taken off `budget`, and `price` for each match. The search ends
  /// early if the budget falls below 0.
  void find(std::string_view text, std::int64_t price, std::int64_t& budget,
            std::vector<Match>& matches) const;

 private:
  struct Seed {
    std::uint32_t query;
    std::uint32_t next;  // The next seed of the bucket. Seed 0 is none.
  };

  std::vector<std::string_view> queries_;
  std::uint32_t least_;
  std::uint32_t seed_size_;
  std::uint32_t stride_;
  unsigned bucket_shift_ = 0;
  std::vector<std::uint32_t> first_seeds_;  // By query. Its seeds follow in the order of offsets.
  std::vector<Seed> seeds_{1};
  std::vector<std::uint32_t> buckets_;
  // Each bucket has 32 bits of a Bloom filter, which spares most samples a look at the table.
  std::vector<std::uint32_t> filter_;
};

}  // namespace sufx
