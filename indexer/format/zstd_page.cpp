#include "indexer/format/zstd_page.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <utility>

#include "ds/simd/kernels.h"
#include "indexer/format/compression.h"

namespace sufx {
namespace {

std::vector<Rank> read_indices(Rank entries, ByteReader& in) {
  std::vector<Rank> indices(in.number(entries));
  Rank next = 0;
  for (Rank& index : indices) {
    index = next + in.number32(entries);
    next = index + 1;
  }
  in.require(next <= entries);
  return indices;
}

}  // namespace

ZstdPage::ZstdPage(std::string bytes, Rank entries, Position text_size, std::string_view path)
    : bytes_(std::move(bytes)), entries_(entries), text_size_(text_size), path_(path) {
  ByteReader in(bytes_, path);
  for (const Rank terminator : read_indices(entries, in))
    ends_.push_back({terminator, in.number32(text_size)});
  regular_ = read_indices(entries, in);
  regular_positions_ = in.packed(regular_.size(), sample_width(text_size));
  packed_bwt_ = in.raw(in.remaining());
}

std::string_view ZstdPage::bwt() const {
  if (bwt_.empty()) {
    std::string symbols = decompress(packed_bwt_, entries_, path_);
    if (symbols.size() != entries_) throw damage_error(path_, "a page has the wrong size");
    bwt_ = std::move(symbols);
  }
  return bwt_;
}

Position ZstdPage::regular_position(std::size_t slot) const {
  const Position position = regular_positions_[slot] * kSampleRate;
  if (position >= text_size_) throw damage_error(path_, "a sample lies outside its segment");
  return position;
}

std::optional<Position> ZstdPage::sample(Rank index) const {
  if (const auto at = std::ranges::lower_bound(regular_, index);
      at != regular_.end() && *at == index) {
    return regular_position(static_cast<std::size_t>(at - regular_.begin()));
  }
  const auto end = std::ranges::lower_bound(ends_, index, {}, &Sample::rank);
  return end != ends_.end() && end->rank == index ? std::optional(end->position) : std::nullopt;
}

Rank ZstdPage::rank(Rank end, Symbol symbol) const {
  auto count = static_cast<Rank>(count_byte(bwt().substr(0, end), static_cast<char>(symbol)));
  if (symbol == 0) {  // Terminators are written as 0.
    count -=
        static_cast<Rank>(std::ranges::lower_bound(ends_, end, {}, &Sample::rank) - ends_.begin());
  }
  return count;
}

Symbol ZstdPage::symbol(Rank index) const { return static_cast<Symbol>(bwt()[index]); }

Page::SymbolAndRank ZstdPage::at(Rank index) const {
  return {symbol(index), rank(index, symbol(index))};
}

Slice ZstdPage::decode() const {
  const auto* const bytes = reinterpret_cast<const Symbol*>(bwt().data());
  Slice slice{{bytes, bytes + entries_}, {}, ends_};
  for (const Sample& end : ends_) slice.terminators.push_back(end.rank);
  for (std::size_t slot = 0; slot < regular_.size(); ++slot) {
    slice.samples.push_back({regular_[slot], regular_position(slot)});
  }
  std::ranges::inplace_merge(slice.samples, slice.samples.begin() + std::ssize(ends_), {},
                             &Sample::rank);
  return slice;
}

}  // namespace sufx
