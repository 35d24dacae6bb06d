// The directory of a group of pages: each page's location, and the symbol counts before it.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "ds/packed/types.h"
#include "ds/succinct/bit_string.h"
#include "indexer/format/bytes.h"

namespace sufx {

/// The counts are bit-packed, not compressed, so opening a directory costs far less than a page.
class PageGroup {
 public:
  static constexpr std::size_t kPages = 64;

  struct Entry {
    BlockRef block;  // Pages follow each other without gaps.
    SymbolCounts members;
  };

  /// `before` counts each symbol before the group, and `totals` in the whole segment.
  [[nodiscard]] static std::string encode(std::span<const Entry> pages, const SymbolCounts& before,
                                          const SymbolCounts& totals);

  /// `padded` ends with `kBitPadding` bytes that are not the directory's. Throws the `Error` for a
  /// damaged index at `path`.
  PageGroup(std::string padded, std::size_t pages, const SymbolCounts& totals,
            std::string_view path);
  PageGroup(const PageGroup&) = delete;
  PageGroup& operator=(const PageGroup&) = delete;

  [[nodiscard]] const BlockRef& block(std::size_t page) const { return blocks_[page]; }
  /// Counts `symbol` in the segment's BWT before a page of this group. O(`kPages`).
  [[nodiscard]] Rank members_before(std::size_t page, Symbol symbol) const;
  /// Counts `symbol` in one page, which must not be the group's last. O(1).
  [[nodiscard]] Rank members_in(std::size_t page, Symbol symbol) const;

 private:
  struct Row {
    Rank before = 0;
    std::uint16_t offset = 0;  // Where the row's packed counts start in `bytes_`.
    std::uint8_t width = 0;
  };

  std::string bytes_;
  std::array<BlockRef, kPages> blocks_;
  std::array<Row, kSymbols> rows_;
};

}  // namespace sufx
