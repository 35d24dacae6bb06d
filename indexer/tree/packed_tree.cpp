// Subset S(c) holds the prefixes whose BWT symbol is c, so appending to a document is a `Chain`.
#include "indexer/tree/packed_tree.h"

#include <algorithm>
#include <array>
#include <vector>

#include "ds/packed/chain.h"

namespace sufx {

PackedTree::PackedTree(const PackedOptions& options) : polp_(options) { polp_.set_sample(0, 0); }

PackedTree::PackedTree(std::string_view text, std::span<const Position> starts,
                       const Summary& summary, PackedPolp list, Rank open_entry)
    : ByteTree(text, starts, summary), polp_(std::move(list)), open_entry_(open_entry) {}

PackedTree::PackedTree(PackedTree&& other) noexcept = default;
PackedTree& PackedTree::operator=(PackedTree&& other) noexcept = default;
PackedTree::~PackedTree() = default;

void PackedTree::add_open_entry(Rank rank, Link link, Position position, const Hint* hint) {
  const auto sample = position % kSampleRate == 0 ? std::optional(position) : std::nullopt;
  record(position, link.lcp, polp_.insert({rank, link, std::nullopt, sample}, hint).lcp_is_new);
  open_entry_ = rank;
}

// Step i of the trail is the entry that letter i makes. Its BWT symbol is the next letter.
void PackedTree::expect(std::span<const Symbol> symbols, std::span<const Position> starts) {
  static_assert(kBlock == 1 + LookAhead::kBlock);
  trail_start_.reset();
  if (!LookAhead::is_worthwhile(polp_, symbols.size())) return;
  std::vector<LookAhead::Known> known = {{0, extend(open_entry_, symbols[0])}};
  for (const Position start : starts) {
    if (start < symbols.size()) known.push_back({start, extend(documents(), symbols[start])});
  }
  if (!look_ahead_) look_ahead_ = std::make_unique<LookAhead>();
  look_ahead_->predict(polp_, documents(), symbols.subspan(1), known);
  trail_start_ = text_size();
}

void PackedTree::grow(Position position, std::span<const Symbol> symbols) {
  const LookAhead* const trail = trail_start_ ? look_ahead_.get() : nullptr;
  const std::size_t first_step = position - trail_start_.value_or(position);
  const std::span rest = symbols.subspan(1);
  Chain chain(polp_, documents(), kSampleRate, {open_entry_, position}, symbols[0]);
  if (!rest.empty()) {
    std::array<Chain::Added, LookAhead::kBlock> added;
    chain.grow(rest, trail, first_step, added);
    for (const auto [lcp, is_new] : std::span(added).first(rest.size()))
      record(++position, lcp, is_new);
  }
  add_open_entry(chain.next().rank, chain.next().link, chain.next().position,
                 trail != nullptr ? trail->prepare(first_step + rest.size(), true) : nullptr);
}

void PackedTree::add_empty_prefix() {
  polp_.set_sample(open_entry_, text_size());
  add_open_entry(documents() - 1, Link{}, text_size());
}

Rank PackedTree::extend(Rank boundary, Symbol symbol) const {
  return documents() + polp_.members_below(symbol) + polp_.rank(boundary, symbol);
}

std::optional<Position> PackedTree::sampled_position(Rank entry) const {
  return entry == open_entry_ ? text_size() : polp_.sample(entry);
}

Rank PackedTree::lf(Rank entry) const { return extend(entry, polp_.symbol(entry).value()); }

Rank PackedTree::inverse_lf(Rank entry) const {
  const Rank index = entry - documents();
  unsigned symbol = 0;  // Search the C array for the prefix's last byte.
  for (unsigned bit = kSymbols / 2; bit > 0; bit /= 2) {
    if (polp_.members_below(static_cast<Symbol>(symbol + bit)) <= index) symbol += bit;
  }
  const auto last = static_cast<Symbol>(symbol);
  return polp_.select(index - polp_.members_below(last), last).value();
}

Slice PackedTree::read(Interval entries) const {
  Slice slice = polp_.read(entries.begin, entries.end);
  if (open_entry_ >= entries.begin && open_entry_ < entries.end && !polp_.sample(open_entry_)) {
    const Sample open{open_entry_ - entries.begin, text_size()};
    slice.samples.insert(std::ranges::lower_bound(slice.samples, open.rank, {}, &Sample::rank),
                         open);
  }
  return slice;
}

std::size_t PackedTree::memory() const {
  return polp_.memory() + text_memory() + (look_ahead_ ? sizeof(LookAhead) : 0);
}

}  // namespace sufx
