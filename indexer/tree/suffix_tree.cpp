// Subset S(c) of the list holds the prefixes that byte c follows. Appending c takes three steps:
// 1. Place. The members of S(c) before the current entry say where the new entry belongs.
// 2. Depth. The new entry shares one byte more with its neighbours than the current entry does
//    with its predecessor and successor in S(c). The smaller of the two is in the list already.
// 3. Insert it.
#include "indexer/tree/suffix_tree.h"

#include <algorithm>

#include "ds/packed/look_ahead.h"

namespace sufx {

SuffixTree::SuffixTree(const PackedOptions& options) : list_(options) { list_.set_sample(0, 0); }

SuffixTree::SuffixTree(std::string_view text, std::span<const Position> starts,
                       const Summary& summary, PackedPolp list, Rank open_entry)
    : ByteTree(text, starts, summary), list_(std::move(list)), open_entry_(open_entry) {}

SuffixTree::SuffixTree(SuffixTree&& other) noexcept = default;
SuffixTree& SuffixTree::operator=(SuffixTree&& other) noexcept = default;
SuffixTree::~SuffixTree() = default;

// Steps 1 and 2, for the entry at `position` that has just joined S(symbol).
inline SuffixTree::Pending SuffixTree::follow(Position position, Symbol symbol,
                                              const Membership& member) const {
  const Rank rank = documents() + list_.members_below(symbol) + member.rank;
  const Link link = member.closest ? Link{member.closest->depth + 1, member.closest->side} : Link{};
  return {rank, link, position + 1};
}

// Step 3. If the byte after the entry is known, it joins its subset on the same way down.
inline Membership SuffixTree::insert(const Pending& entry, std::optional<Symbol> follower,
                                     Hint hint) {
  const bool sampled = entry.position % kSampleRate == 0;
  const PackedPolp::Insertion done =
      list_.insert({entry.rank, entry.link, follower,
                    sampled ? std::optional(entry.position) : std::nullopt, hint});
  record(entry.position, entry.link.depth, done.depth_is_new);
  return done.membership;
}

void SuffixTree::grow(Position position, std::span<const Symbol> symbols) {
  Pending entry = follow(position, symbols[0], list_.join(open_entry_, symbols[0]));
  for (symbols = symbols.subspan(1); !symbols.empty();) {
    const std::size_t block = std::min(symbols.size(), LookAhead::kBlock);
    append_block(entry, symbols.first(block));
    symbols = symbols.subspan(block);
  }
  insert(entry, std::nullopt);
  open_entry_ = entry.rank;
}

void SuffixTree::append_block(Pending& entry, std::span<const Symbol> symbols) {
  const bool scouted = LookAhead::pays(list_, symbols.size());
  if (scouted) {
    if (!look_ahead_) look_ahead_ = std::make_unique<LookAhead>();
    look_ahead_->scout(list_, entry.rank, documents(), symbols);
  }
  for (std::size_t step = 0; step < symbols.size(); ++step) {
    if (scouted) {
      look_ahead_->prefetch_for(step, entry.link.depth);
      if ((entry.position + LookAhead::kNear) % kSampleRate == 0)
        look_ahead_->prefetch_sample(step);
    }
    entry = follow(entry.position, symbols[step],
                   insert(entry, symbols[step], scouted ? look_ahead_->hint_for(step) : Hint()));
  }
}

void SuffixTree::add_empty_prefix() {
  list_.set_sample(open_entry_, text_size());
  open_entry_ = documents() - 1;
  insert({open_entry_, Link{}, text_size()}, std::nullopt);
}

Rank SuffixTree::extend(Rank boundary, Symbol symbol) const {
  return documents() + list_.members_below(symbol) + list_.rank(boundary, symbol);
}

std::optional<Position> SuffixTree::sampled_position(Rank entry) const {
  return entry == open_entry_ ? text_size() : list_.sample(entry);
}

Rank SuffixTree::next(Rank entry) const { return extend(entry, list_.symbol(entry).value()); }

Rank SuffixTree::previous(Rank entry) const {
  const Rank index = entry - documents();
  unsigned symbol = 0;  // The prefix's last byte: the greatest with no more members below it.
  for (unsigned bit = kSymbols / 2; bit > 0; bit /= 2) {
    if (list_.members_below(static_cast<Symbol>(symbol + bit)) <= index) symbol += bit;
  }
  const auto last = static_cast<Symbol>(symbol);
  return list_.select(index - list_.members_below(last), last).value();
}

Slice SuffixTree::read(Interval entries) const {
  Slice slice = list_.read(entries.begin, entries.end);
  if (open_entry_ >= entries.begin && open_entry_ < entries.end && !list_.sample(open_entry_)) {
    const Sample open{open_entry_ - entries.begin, text_size()};
    slice.samples.insert(std::ranges::lower_bound(slice.samples, open.rank, {}, &Sample::rank),
                         open);
  }
  return slice;
}

std::size_t SuffixTree::memory() const {
  return list_.memory() + text_memory() + (look_ahead_ ? sizeof(LookAhead) : 0);
}

}  // namespace sufx
