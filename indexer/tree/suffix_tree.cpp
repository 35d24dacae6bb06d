// Growing the tree, and searching its text.
//
// Subset S(c) of the list holds the prefixes that byte c follows. Appending c takes three steps:
// 1. Place. The members of S(c) before the current entry say where the new entry belongs.
// 2. Depth. The new entry shares one byte more with its neighbours than the current entry does
//    with its predecessor and successor in S(c). The smaller of the two is in the list already.
// 3. Insert it.
#include "indexer/tree/suffix_tree.h"

#include <algorithm>
#include <cassert>
#include <stdexcept>

#include "ds/packed/look_ahead.h"
#include "indexer/error.h"

namespace sufx {

SuffixTree::SuffixTree(const PackedOptions& options) : list_(options) {
  starts_.push_back(0);
  list_.set_sample(0, 0);
}

SuffixTree::SuffixTree(PackedPolp list) : list_(std::move(list)) {}
SuffixTree::SuffixTree(SuffixTree&& other) noexcept = default;
SuffixTree& SuffixTree::operator=(SuffixTree&& other) noexcept = default;
SuffixTree::~SuffixTree() = default;

void SuffixTree::check_room(std::size_t entries) const {
  if (entries > PackedPolp::kMaxSize - size()) {
    throw Error("one suffix tree holds at most 4 GiB of text");
  }
}

// Steps 1 and 2, for the entry at `position` that has just joined S(symbol).
inline SuffixTree::Pending SuffixTree::follow(Position position, Symbol symbol,
                                              const Membership& member) const {
  const Rank rank = documents() + list_.members_below(symbol) + member.rank;
  const Link link = member.closest ? Link{member.closest->depth + 1, member.closest->side} : Link{};
  return {rank, link, position + 1};
}

// Step 3. If the byte after the entry is known, it joins its subset on the same way down.
inline Membership SuffixTree::insert(const Pending& entry, std::optional<Symbol> follower) {
  const bool sampled = entry.position % kSampleRate == 0;
  const PackedPolp::Insertion done = list_.insert(
      entry.rank, entry.link, follower, sampled ? std::optional(entry.position) : std::nullopt);
  // The new leaf hangs from a node as deep as its link, and all below that is new text.
  ++figures_.leaves;
  figures_.inner_nodes += done.depth_is_new ? 1U : 0U;
  figures_.distinct_substrings += entry.position - open_start_ - entry.link.depth;
  if (entry.link.depth > figures_.longest_repeat) {
    figures_.longest_repeat = entry.link.depth;
    longest_repeat_end_ = entry.position;
  }
  return done.membership;
}

void SuffixTree::append(std::string_view bytes) {
  if (bytes.empty()) return;
  check_room(bytes.size());
  const Position position = text_size();
  text_.append(bytes);
  std::span symbols(reinterpret_cast<const Symbol*>(bytes.data()), bytes.size());
  Pending entry = follow(position, symbols[0], list_.join(open_entry_, symbols[0]));
  for (symbols = symbols.subspan(1); !symbols.empty();) {
    const std::size_t block = std::min(symbols.size(), LookAhead::kBlock);
    append_block(entry, symbols.first(block));
    symbols = symbols.subspan(block);
  }
  insert(entry, std::nullopt);
  open_entry_ = entry.rank;
  repeated_suffix_ = entry.link.depth;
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
    entry = follow(entry.position, symbols[step], insert(entry, symbols[step]));
  }
}

void SuffixTree::start_document() {
  check_room(1);
  list_.set_sample(open_entry_, text_size());
  open_entry_ = documents();  // The empty prefixes come first, in the order of their documents.
  open_start_ = text_size();
  repeated_suffix_ = 0;
  starts_.push_back(open_start_);
  insert({open_entry_, Link{}, open_start_}, std::nullopt);
}

std::string SuffixTree::text(Position begin, Position end) const {
  assert(begin <= end && end <= text_size());
  std::string bytes;
  bytes.reserve(end - begin);
  while (begin + bytes.size() < end) {
    const std::span<const char> run = text_.run(begin + bytes.size(), end - begin - bytes.size());
    bytes.append(run.data(), run.size());
  }
  return bytes;
}

std::uint32_t SuffixTree::document_of(Position byte) const {
  std::uint32_t low = 0;
  for (std::uint32_t high = documents(); high - low > 1;) {
    const std::uint32_t middle = low + (high - low) / 2;
    (starts_[middle] <= byte ? low : high) = middle;
  }
  return low;
}

std::vector<Place> SuffixTree::locate(std::string_view pattern) const {
  assert(!pattern.empty());
  std::vector<Place> places;
  for (const Position end : positions(find(pattern))) {
    const Position begin = end - static_cast<Position>(pattern.size());
    const std::uint32_t document = document_of(begin);
    places.push_back({document, begin - starts_[document]});
  }
  return places;
}

Place SuffixTree::place(Rank entry) const {
  if (entry < documents()) return {entry, 0};
  const Position end = positions({entry, entry + 1}).front();
  const std::uint32_t document = document_of(end - 1);
  return {document, end - starts_[document]};
}

std::string SuffixTree::longest_repeat() const {
  return text(longest_repeat_end_ - static_cast<Position>(figures_.longest_repeat),
              longest_repeat_end_);
}

Rank SuffixTree::extend(Rank boundary, Symbol symbol) const {
  return documents() + list_.members_below(symbol) + list_.rank(boundary, symbol);
}

std::optional<Position> SuffixTree::sampled_position(Rank entry) const {
  return entry == open_entry_ ? text_size() : list_.sample(entry);
}

Rank SuffixTree::next(Rank entry) const { return extend(entry, list_.symbol(entry).value()); }

void SuffixTree::report_damage() const { throw std::logic_error("the suffix tree lost a sample"); }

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
  return list_.memory() + text_.memory() + starts_.memory() + (look_ahead_ ? sizeof(LookAhead) : 0);
}

}  // namespace sufx
