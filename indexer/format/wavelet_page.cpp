#include "indexer/format/wavelet_page.h"

#include <algorithm>
#include <cassert>

#include "indexer/base/error.h"

namespace sufx {
namespace {

unsigned end_width(Position text_size) { return static_cast<unsigned>(std::bit_width(text_size)); }

}  // namespace

std::string WaveletPage::encode(const Slice& entries, Position text_size) {
  BitString ends;
  BitString positions;
  std::vector<Rank> regular;
  auto terminator = entries.terminators.begin();
  for (const auto [index, position] : entries.samples) {
    if (terminator != entries.terminators.end() && *terminator == index) {
      ends.append(position, end_width(text_size));
      ++terminator;
    } else {
      assert(position % kSampleRate == 0);
      regular.push_back(index);
      positions.append(position / kSampleRate, sample_width(text_size));
    }
  }
  assert(terminator == entries.terminators.end());

  const auto size = static_cast<Rank>(entries.bwt.size());
  std::string out;
  EliasFano::encode(entries.terminators, size, out);
  out += ends.bytes();
  EliasFano::encode(regular, size, out);
  out += positions.bytes();
  WaveletMatrix::encode(entries.bwt, out);
  return out;
}

WaveletPage::WaveletPage(std::string padded, Rank entries, Position text_size,
                         std::string_view path)
    : bytes_(std::move(padded)),
      entries_(entries),
      text_size_(text_size),
      path_(path),
      source_(std::string_view(bytes_).substr(0, bytes_.size() - kBitPadding)),
      terminators_(source_, entries, end_width(text_size)),
      regular_(source_, entries, sample_width(text_size)),
      bwt_(source_, entries) {
  require(source_.ok());
}

void WaveletPage::require(bool condition) const {
  if (!condition) throw damage_error(path_, "a page is malformed");
}

Position WaveletPage::end_position(unsigned rank) const {
  require(terminators_.value(rank) <= text_size_);
  return terminators_.value(rank);
}

Position WaveletPage::regular_position(unsigned rank) const {
  const Position position = regular_.value(rank) * kSampleRate;
  require(position < text_size_);
  return position;
}

std::optional<Position> WaveletPage::sample(Rank index) const {
  if (const auto [rank, is_member] = regular_.rows.find(index); is_member)
    return regular_position(rank);
  const auto [rank, is_member] = terminators_.rows.find(index);
  return is_member ? std::optional(end_position(rank)) : std::nullopt;
}

// Terminators are written as 0.
Rank WaveletPage::without_terminators(Rank rank, Rank end, Symbol symbol) const {
  const Rank terminators = symbol == 0 ? terminators_.rows.find(end).rank : 0;
  require(terminators <= rank);
  return rank - terminators;
}

Symbol WaveletPage::symbol(Rank index) const {
  const std::optional<SymbolAndRank> found = bwt_.at(index);
  require(found.has_value());
  return found.value_or(SymbolAndRank()).symbol;
}

Page::SymbolAndRank WaveletPage::at(Rank index) const {
  const std::optional<SymbolAndRank> found = bwt_.at(index);
  require(found.has_value());
  const auto [symbol, rank] = found.value_or(SymbolAndRank());
  return {symbol, without_terminators(rank, index, symbol)};
}

Rank WaveletPage::rank(Rank end, Symbol symbol) const {
  const std::optional<Rank> rank = bwt_.rank(end, symbol);
  require(rank.has_value());
  return without_terminators(rank.value_or(0), end, symbol);
}

Slice WaveletPage::decode() const {
  Slice slice{std::vector<Symbol>(entries_), terminators_.rows.decode(), {}};
  const std::vector<Rank> regular = regular_.rows.decode();
  require(bwt_.decode(slice.bwt) && slice.terminators.size() == terminators_.rows.size() &&
          regular.size() == regular_.rows.size());
  slice.samples.reserve(slice.terminators.size() + regular.size());
  for (unsigned rank = 0; rank < slice.terminators.size(); ++rank)
    slice.samples.push_back({slice.terminators[rank], end_position(rank)});
  for (unsigned rank = 0; rank < regular.size(); ++rank)
    slice.samples.push_back({regular[rank], regular_position(rank)});
  require(std::ranges::is_sorted(slice.terminators) && std::ranges::is_sorted(regular));
  std::ranges::inplace_merge(slice.samples, slice.samples.begin() + std::ssize(slice.terminators),
                             {}, &Sample::rank);
  require(slice.samples.empty() || slice.samples.back().rank < entries_);
  return slice;
}

}  // namespace sufx
