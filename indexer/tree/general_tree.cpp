#include "indexer/tree/general_tree.h"

#include <algorithm>

namespace sufx {

template <class Char>
void GeneralTree<Char>::grow(Position position, std::span<const Letter> letters) {
  for (const Letter letter : letters) {
    // 1. Place (section 2.1).
    const Handle current = size() - 1;
    const auto [predecessor, successor] = polp_.join(current, letter);
    if (!predecessor && !successor) alphabet_.insert(letter);
    const Handle before = entry_before(predecessor, letter);
    for (const Handle near : {predecessor.value_or(0), successor.value_or(0), before})
      lcps_.prefetch_around(near);
    polp_.prefetch_insertion(before);
    // 2. LCP (section 2.2).
    const Lcp left = predecessor ? 1 + lcps_.lcp_between(*predecessor, current) : 0;
    const Lcp right = successor ? 1 + lcps_.lcp_between(current, *successor) : 0;
    // 3. Insert (section 2.3).
    if (left >= right) {
      insert(before, {left, Side::kLeft}, before, ++position);
    } else {
      insert(before, {right, Side::kRight}, *successor + 1, ++position);
    }
  }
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
void GeneralTree<Char>::insert(Handle before, Link link, Handle closer, Position position) {
  polp_.insert_after(before);
  bool node_is_new = lcps_.insert_after(before, link) < link.lcp;
  if (node_is_new) {  // The node may already exist, with children beyond the `closer` neighbour.
    const auto beyond = lcps_.find_gap(closer, link.side, link.lcp);
    node_is_new = !beyond || beyond->lcp < link.lcp;
  }
  this->record(position, link.lcp, node_is_new);
}

template <class Char>
void GeneralTree<Char>::add_empty_prefix() {
  insert(empty_prefix(this->documents() - 2), {}, 0, this->text_size());
}

template <class Char>
Rank GeneralTree<Char>::extend(Rank boundary, Letter letter) const {
  const std::optional<Handle> member =
      boundary == size() ? polp_.last(letter)
                         : polp_.neighbours(lcps_.at(boundary), letter).predecessor;
  return lcps_.rank(entry_before(member, letter)) + 1;
}

template <class Char>
Rank GeneralTree<Char>::reach(Rank entry, Side side, Lcp lcp) const {
  const std::optional<LcpList::Gap> gap = lcps_.find_gap(lcps_.at(entry), side, lcp - 1);
  return gap ? lcps_.rank(gap->before) + (side == Side::kLeft ? 1 : 0) : 0;
}

template <class Char>
std::uint32_t GeneralTree<Char>::document_at(Handle entry) const {
  return this->last_document(
      [&](std::uint32_t document) { return empty_prefix(document) <= entry; });
}

template <class Char>
std::optional<Position> GeneralTree<Char>::sampled_position(Rank entry) const {
  const Handle handle = lcps_.at(entry);
  return handle - document_at(handle);
}

template <class Char>
BasicSlice<LetterOf<Char>> GeneralTree<Char>::read(Interval entries) const {
  BasicSlice<Letter> slice;
  slice.bwt.reserve(entries.size());
  for (Rank index = 0; index < entries.size();) {
    const std::span<const Handle> run = lcps_.run_at(entries.begin + index);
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
