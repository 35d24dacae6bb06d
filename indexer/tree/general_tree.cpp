#include "indexer/tree/general_tree.h"

#include <algorithm>

namespace sufx {

template <class Char>
void GeneralTree<Char>::expect(std::span<const Letter> letters, std::span<const Position> starts) {
  step_ = 0;
  look_ahead_.clear();
  if (GeneralLookAhead::is_worthwhile(polp_, letters.size()))
    look_ahead_.predict(polp_, letters, starts, empty_prefix(this->documents() - 1));
}

template <class Char>
void GeneralTree<Char>::grow(Position position, std::span<const Letter> letters) {
  for (const Letter letter : letters) {
    prefetch_for_later_steps();
    // 1. Place (section 2.1).
    const Neighbours<Handle> members = polp_.join(size() - 1, letter, look_ahead_.hint(step_++));
    if (!members.predecessor && !members.successor) alphabet_.insert(letter);
    const Slot before = slot_before(members, letter);
    // 2. LCP (section 2.2).
    const Link link = link_of(members, lcps_.lcp_after(before));
    // 3. Insert (section 2.3).
    insert(before, link, ++position);
  }
}

template <class Char>
void GeneralTree<Char>::prefetch_for_later_steps() const {
  const OrderList& order = polp_.order();
  if (const auto* const far = look_ahead_.hint(step_ + 3)) {
    far->prefetch_set();
    order.prefetch_handle(far->before);
    order.prefetch_handle(far->after);
  }
  if (const auto* const near = look_ahead_.hint(step_ + 2)) {
    for (const Handle member : {near->before, near->after}) {
      order.prefetch_order(member);
      this->prefetch_letter(member - document_at(member));
    }
    order.prefetch_group(near->before + 1);
    lcps_.prefetch_group(order.group_of(near->before + 1));
  }
  if (const auto* const next = look_ahead_.hint(step_ + 1))
    lcps_.prefetch_parent(order.group_of(next->before + 1));
}

// The smaller of the new entry's two LCPs is `shared`, which its neighbours had with each other.
template <class Char>
Link GeneralTree<Char>::link_of(const Neighbours<Handle>& members, Lcp shared) const {
  const Lcp floor = std::max(shared, Lcp{1}) - 1;
  if (members.predecessor) {
    const Lcp left = 1 + lcp_with_newest(*members.predecessor, Side::kLeft, floor);
    if (left > shared) return {left, Side::kLeft};
  }
  if (!members.successor) return {};
  return {1 + lcp_with_newest(*members.successor, Side::kRight, floor), Side::kRight};
}

// Most LCPs exceed the known `floor` by a few letters, and reading those takes one cache miss.
template <class Char>
Lcp GeneralTree<Char>::lcp_with_newest(Handle entry, Side side, Lcp floor) const {
  constexpr Lcp kMostCompared = kCacheLine / sizeof(Char);
  const Handle newest = size() - 1;
  const std::uint32_t last = this->documents() - 1;
  const std::uint32_t document = document_at(entry);
  const Lcp longest = std::min(entry - empty_prefix(document), newest - empty_prefix(last));
  for (Lcp lcp = floor; lcp - floor < kMostCompared; ++lcp) {
    if (lcp == longest ||
        this->letter_at(entry - document - lcp - 1) != this->letter_at(newest - last - lcp - 1)) {
      return lcp;
    }
  }
  const Slot one = polp_.order().slot_of(entry);
  const Slot other = polp_.order().slot_of(newest);
  return side == Side::kLeft ? lcps_.lcp_between(one, other) : lcps_.lcp_between(other, one);
}

template <class Char>
Slot GeneralTree<Char>::slot_before(const Neighbours<Handle>& members, Letter letter) const {
  if (!members.predecessor && members.successor) {  // This mostly spares a search of the alphabet.
    const Slot next = polp_.order().slot_of(*members.successor + 1);
    if (next.index > 0) return {next.group, next.index - 1};
  }
  return polp_.order().slot_of(entry_before(members.predecessor, letter));
}

// Returns the entry after which a prefix extended by `letter` belongs, given that prefix's
// predecessor `member` in S(letter). Without one, this is the last entry with a smaller ending.
template <class Char>
Handle GeneralTree<Char>::entry_before(std::optional<Handle> member, Letter letter) const {
  if (member) return *member + 1;
  const std::optional<std::uint64_t> smaller = alphabet_.neighbours(letter).predecessor;
  if (smaller) return polp_.last(static_cast<Subset>(*smaller)).value() + 1;
  return empty_prefix(this->documents() - 1);
}

template <class Char>
void GeneralTree<Char>::insert(Slot before, Link link, Position position) {
  bool node_is_new = lcps_.lcp_after(before) < link.lcp;
  if (node_is_new) {  // The node may already exist, with children beyond the closer neighbour.
    const Slot boundary{before.group, before.index + (link.side == Side::kLeft ? 0 : 1)};
    const auto beyond = lcps_.find_gap(boundary, link.side, link.lcp);
    node_is_new = !beyond || beyond->lcp < link.lcp;
  }
  lcps_.insert_after(before, link);
  if (polp_.insert_after(before) % kHandlesPerStretch == 0)
    first_documents_.push_back(this->documents() - 1);
  this->record(position, link.lcp, node_is_new);
}

template <class Char>
void GeneralTree<Char>::add_empty_prefix() {
  insert(polp_.order().slot_of(empty_prefix(this->documents() - 2)), {}, this->text_size());
}

template <class Char>
Rank GeneralTree<Char>::extend(Rank boundary, Letter letter) const {
  const std::optional<Handle> member =
      boundary == size() ? polp_.last(letter)
                         : polp_.neighbours(handle_at(boundary), letter).predecessor;
  return rank_of(entry_before(member, letter)) + 1;
}

template <class Char>
Rank GeneralTree<Char>::reach(Rank entry, Side side, Lcp lcp) const {
  const std::optional<LcpList::Gap> gap = lcps_.find_gap(lcps_.at(entry), side, lcp - 1);
  return gap ? lcps_.rank(gap->before) + (side == Side::kLeft ? 1 : 0) : 0;
}

template <class Char>
std::uint32_t GeneralTree<Char>::document_at(Handle entry) const {
  const std::size_t stretch = entry / kHandlesPerStretch;
  return this->last_document(
      [&](std::uint32_t document) { return empty_prefix(document) <= entry; },
      first_documents_[stretch],
      stretch + 1 < first_documents_.size() ? first_documents_[stretch + 1] + 1
                                            : this->documents());
}

template <class Char>
std::optional<Position> GeneralTree<Char>::sampled_position(Rank entry) const {
  const Handle handle = handle_at(entry);
  return handle - document_at(handle);
}

template <class Char>
BasicSlice<LetterOf<Char>> GeneralTree<Char>::read(Interval entries) const {
  BasicSlice<Letter> slice;
  slice.bwt.reserve(entries.size());
  for (Rank index = 0; index < entries.size();) {
    const std::span<const Handle> run = polp_.order().nodes_from(lcps_.at(entries.begin + index));
    for (const Handle entry :
         run.first(std::min<std::size_t>(run.size(), entries.size() - index))) {
      const std::uint32_t document = document_at(entry);
      const Position position = entry - document;
      const bool is_whole = position == this->end_of(document);
      slice.bwt.push_back(is_whole ? Letter{0} : this->letter_at(position));
      if (is_whole) slice.terminators.push_back(index);
      if (is_whole || position % kSampleRate == 0) slice.samples.push_back({index, position});
      ++index;
    }
  }
  return slice;
}

template class GeneralTree<char>;
template class GeneralTree<char32_t>;

}  // namespace sufx
