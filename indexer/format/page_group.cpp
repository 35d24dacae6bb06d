#include "indexer/format/page_group.h"

#include <bit>

namespace sufx {

std::string PageGroup::encode(std::span<const Entry> pages, const SymbolCounts& before,
                              const SymbolCounts& totals) {
  ByteWriter out;
  out.number(pages.front().block.offset);
  for (const Entry& page : pages) out.number(page.block.size).fixed(page.block.checksum);
  std::vector<Rank> counts(pages.size() - 1);  // No query needs the last page's counts.
  for (unsigned symbol = 0; symbol < kSymbols; ++symbol) {
    if (totals[symbol] == 0) continue;
    Rank any_bits = 0;
    for (std::size_t page = 0; page < counts.size(); ++page) {
      any_bits |= counts[page] = pages[page].members[symbol];
    }
    const auto width = static_cast<unsigned>(std::bit_width(any_bits));
    out.number(before[symbol]).number(width).packed(counts, width);
  }
  return out.take();
}

PageGroup::PageGroup(std::string padded, std::size_t pages, const SymbolCounts& totals,
                     std::string_view path)
    : bytes_(std::move(padded)) {
  const std::size_t size = bytes_.size() - kBitPadding;
  ByteReader in({bytes_.data(), size}, path);
  in.require(bytes_.size() <= UINT16_MAX);
  std::uint64_t offset = in.number();
  for (BlockRef& block : std::span(blocks_).first(pages)) {
    block = {offset, in.number32(), in.fixed<std::uint32_t>()};
    offset += block.size;
  }
  for (unsigned symbol = 0; symbol < kSymbols; ++symbol) {
    if (totals[symbol] == 0) continue;
    Row& row = rows_[symbol];
    row.before = in.number32(totals[symbol]);
    row.width = static_cast<std::uint8_t>(in.number(16));
    row.offset = static_cast<std::uint16_t>(size - in.remaining());
    static_cast<void>(in.packed(pages - 1, row.width));
  }
}

Rank PageGroup::members_in(std::size_t page, Symbol symbol) const {
  const Row& row = rows_[symbol];
  const auto* const counts = reinterpret_cast<const std::uint8_t*>(bytes_.data()) + row.offset;
  return static_cast<Rank>(bits_at(counts, page * row.width, row.width));
}

Rank PageGroup::members_before(std::size_t page, Symbol symbol) const {
  Rank members = rows_[symbol].before;
  for (std::size_t earlier = 0; earlier < page; ++earlier) members += members_in(earlier, symbol);
  return members;
}

}  // namespace sufx
