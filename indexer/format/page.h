// A page of a segment: up to 4,096 entries of its BWT, with their suffix-array samples.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ds/packed/types.h"
#include "indexer/format/bytes.h"

namespace sufx {

/// Samples are stored uncompressed and BWT symbols with zstd, so looking up a sample decompresses
/// nothing. Indices count from the page's first entry. Not thread-safe.
class Page {
 public:
  static constexpr Rank kEntries = 4096;

  /// `entries` come from a tree of `text_size` bytes, and every terminator must have a sample.
  [[nodiscard]] static std::string encode(const Slice& entries, Position text_size);

  /// The constructor and the other members throw the `Error` for a damaged index at `path`, which
  /// must outlive the page.
  Page(std::string bytes, Rank entries, Position text_size, std::string_view path);
  Page(const Page&) = delete;
  Page& operator=(const Page&) = delete;

  [[nodiscard]] std::optional<Position> sample(Rank index) const;
  [[nodiscard]] Symbol symbol(Rank index) const { return static_cast<Symbol>(bwt()[index]); }
  /// Counts the occurrences of `symbol` in the page's BWT before `end`.
  [[nodiscard]] Rank rank(Rank end, Symbol symbol) const;
  [[nodiscard]] Slice decode() const;

 private:
  [[nodiscard]] std::string_view bwt() const;
  [[nodiscard]] Position regular_position(std::size_t slot) const;

  std::string bytes_;
  Rank entries_;
  Position text_size_;
  std::string_view path_;
  std::vector<Sample> ends_;   // The terminators.
  std::vector<Rank> regular_;  // The other sampled entries.
  PackedValues regular_positions_;
  std::string_view packed_bwt_;
  mutable std::string bwt_;  // Empty until first needed.
};

}  // namespace sufx
