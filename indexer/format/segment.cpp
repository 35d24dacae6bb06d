#include "indexer/format/segment.h"

#include <algorithm>
#include <cassert>
#include <functional>

namespace sufx {
namespace {

constexpr std::size_t kDirectoryRefSize = 12;

void add(SymbolCounts& sums, const SymbolCounts& counts) {
  std::ranges::transform(sums, counts, sums.begin(), std::plus());
}

/// Lays parts end to end, and says where each went.
class Body {
 public:
  BlockRef add(std::string part) {
    const BlockRef block{size_, static_cast<std::uint32_t>(part.size()), checksum(part)};
    size_ += part.size();
    parts_.push_back(std::move(part));
    parts_.back().shrink_to_fit();
    return block;
  }

  [[nodiscard]] std::vector<std::string> take() { return std::move(parts_); }

 private:
  std::vector<std::string> parts_;
  std::uint64_t size_ = 0;
};

}  // namespace

EncodedSegment EncodedSegment::of(const ByteTree& tree) {
  assert(tree.text_size() > 0 && tree.text_size() <= Segment::kLargest);
  const TreeFigures& figures = tree.figures();
  ByteWriter summary;
  summary.number(tree.documents()).number(figures.inner_nodes);
  summary.number(figures.distinct_substrings).number(figures.longest_repeat);
  SymbolCounts totals{};
  for (unsigned symbol = 0; symbol < kSymbols; ++symbol) {
    const auto byte = static_cast<char>(symbol);
    totals[symbol] = tree.count({&byte, 1});
    summary.number(totals[symbol]);
  }

  Body body;
  SymbolCounts before{};
  std::vector<PageGroup::Entry> group;
  for (Interval entries; entries.end < tree.size();) {
    entries = {entries.end, std::min(entries.end + Page::kEntries, tree.size())};
    const Slice slice = tree.read(entries);
    group.push_back({body.add(Page::encode(slice, tree.text_size())), members_of(slice)});
    if (group.size() < PageGroup::kPages && entries.end < tree.size()) continue;
    const BlockRef directory = body.add(PageGroup::encode(group, before, totals));
    summary.fixed(static_cast<std::uint32_t>(directory.offset));
    summary.fixed(directory.size).fixed(directory.checksum);
    for (const PageGroup::Entry& page : group) add(before, page.members);
    group.clear();
  }
  body.add(summary.take());
  return {tree.text_size(), body.take()};
}

Segment EncodedSegment::append_to(IndexFile& file) const {
  return {.size = text_size,
          .body = file.append_block(parts),
          .summary_size = static_cast<std::uint32_t>(parts.back().size()),
          .summary_checksum = checksum(parts.back())};
}

StoredSegment::StoredSegment(const IndexFile& file, const Segment& segment, Keeps keeps)
    : file_(file),
      segment_(segment),
      summary_(read({segment.body.size - segment.summary_size, segment.summary_size,
                     segment.summary_checksum})) {
  ByteReader in(summary_, file.path());
  documents_ = in.number32(segment.size);
  figures_ = {size(), in.number(size()), in.number(), in.number(segment.size)};
  Rank below = documents_;
  for (unsigned symbol = 0; symbol < kSymbols; ++symbol) {
    first_[symbol] = below;
    members_[symbol] = in.number32(size() - below);
    below += members_[symbol];
  }
  directories_ = in.raw((pages() + PageGroup::kPages - 1) / PageGroup::kPages * kDirectoryRefSize);
  in.require(documents_ > 0 && below == size() && in.remaining() == 0);
  if (keeps == Keeps::kLastPage) return;
  pages_.resize(pages());
  groups_.resize(directories_.size() / kDirectoryRefSize);
}

std::string StoredSegment::read(BlockRef inside) const {
  if (inside.offset + inside.size > segment_.body.size) report_damage();
  inside.offset += segment_.body.offset;
  return file_.read(inside);
}

const PageGroup& StoredSegment::group_of(std::size_t page) const {
  const std::size_t number = page / PageGroup::kPages;
  Slot<PageGroup>& slot = groups_[number % groups_.size()];
  if (!slot.value || slot.number != number) {
    ByteReader in(directories_.substr(number * kDirectoryRefSize), file_.path());
    const BlockRef block{in.fixed<std::uint32_t>(), in.fixed<std::uint32_t>(),
                         in.fixed<std::uint32_t>()};
    slot = {number,
            std::make_unique<PageGroup>(
                read(block), std::min(PageGroup::kPages, pages() - number * PageGroup::kPages),
                members_, file_.path())};
  }
  return *slot.value;
}

const Page& StoredSegment::page(std::size_t number) const {
  Slot<Page>& slot = pages_[number % pages_.size()];
  if (!slot.value || slot.number != number) {
    const Rank entries =
        std::min(Page::kEntries, size() - static_cast<Rank>(number) * Page::kEntries);
    slot = {number, std::make_unique<Page>(read(group_of(number).block(number % PageGroup::kPages)),
                                           entries, segment_.size, file_.path())};
  }
  return *slot.value;
}

Rank StoredSegment::extend(Rank boundary, Symbol symbol) const {
  if (boundary == 0 || members_[symbol] == 0) return first_[symbol];
  if (boundary == size()) return first_[symbol] + members_[symbol];
  const std::size_t number = boundary / Page::kEntries;
  const Rank before = group_of(number).members_before(number % PageGroup::kPages, symbol) +
                      page(number).rank(boundary % Page::kEntries, symbol);
  if (before > members_[symbol]) report_damage();
  return first_[symbol] + before;
}

std::optional<Position> StoredSegment::sampled_position(Rank entry) const {
  return page(entry / Page::kEntries).sample(entry % Page::kEntries);
}

Rank StoredSegment::lf(Rank entry) const {
  const Rank longer = extend(entry, page(entry / Page::kEntries).symbol(entry % Page::kEntries));
  if (longer >= size()) report_damage();
  return longer;
}

Slice StoredSegment::read_all() const {
  Slice all;
  all.bwt.reserve(size());
  all.samples.reserve(segment_.size / kSampleRate + documents_ + 1);
  SymbolCounts before{};
  SymbolCounts previous{};  // Of the page before.
  for (std::size_t number = 0; number < pages(); ++number) {
    const PageGroup& group = group_of(number);
    const std::size_t index = number % PageGroup::kPages;
    for (unsigned value = 0; value < kSymbols; ++value) {
      const auto symbol = static_cast<Symbol>(value);
      if (index == 0 ? group.members_before(0, symbol) != before[symbol]
                     : group.members_in(index - 1, symbol) != previous[symbol]) {
        report_damage();
      }
    }
    const Slice slice = page(number).decode();
    previous = members_of(slice);
    add(before, previous);
    append_slice(all, slice);
  }
  if (before != members_ || all.terminators.size() != documents_) report_damage();
  return all;
}

PackedTree StoredSegment::reload(std::string_view text) const {
  Slice entries = read_all();
  try {
    PackedTree tree = PackedTree::reload(std::move(entries), text);
    if (tree.figures() != figures_) throw Error("the figures of a segment are wrong");
    return tree;
  } catch (const Error& error) {
    throw damage_error(file_.path(), error.what());
  }
}

void StoredSegment::report_damage() const {
  throw damage_error(file_.path(), "a segment contradicts itself");
}

}  // namespace sufx
