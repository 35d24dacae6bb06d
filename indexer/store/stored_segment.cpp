#include "indexer/store/stored_segment.h"

#include <algorithm>
#include <cassert>
#include <numeric>

#include "indexer/format/wavelet_page.h"
#include "indexer/format/zstd_page.h"

namespace sufx {
EncodedSegment encode_segment(const ByteTree& tree) {
  assert(tree.text_size() > 0 && tree.text_size() <= Segment::kLargest);
  SegmentSummary summary{tree.text_size(), tree.documents(), tree.figures()};
  for (unsigned symbol = 0; symbol < kSymbols; ++symbol) {
    const auto byte = static_cast<char>(symbol);
    summary.counts[symbol] = tree.count({&byte, 1});
  }
  return EncodedSegment::encode(summary, [&tree](Interval entries) { return tree.read(entries); });
}

EncodedSegment sort_segment(std::string_view text, const Bounds& documents,
                            const std::function<void(std::uint64_t)>& advance) {
  constexpr std::size_t kStepsPerByte = 6;  // As counted on ordinary text.
  std::uint64_t left = text.size();
  Pulse pulse([&](std::size_t steps) {
    const std::uint64_t bytes = std::min(steps / kStepsPerByte, left);
    left -= bytes;
    advance(bytes);
  });
  const auto [rows, figures] = [&] {  // The LCPs are freed before the pages take memory.
    WholeTree whole = WholeTree::of(sort_prefixes(text, documents, pulse), text, documents, pulse);
    const TreeFigures measured = whole.figures(documents);
    return std::pair(std::move(whole.rows), measured);
  }();
  const SegmentSummary summary{documents.size(), documents.count(), figures, members_of(rows)};
  EncodedSegment segment = EncodedSegment::encode(summary, [&pulse, &all = rows](Interval page) {
    pulse.count(page.size());
    return part_of(all, page.begin, page.end);
  });
  advance(left);
  return segment;
}

Segment append_segment(const EncodedSegment& segment, IndexFile& file) {
  return {.size = segment.text_size,
          .body = file.append_block(segment.parts),
          .summary_size = static_cast<std::uint32_t>(segment.parts.back().size()),
          .summary_checksum = checksum(segment.parts.back())};
}

StoredSegment::StoredSegment(const IndexFile& file, const Segment& segment, Keeps keeps)
    : file_(file),
      segment_(segment),
      summary_(SegmentSummary::decode(read({segment.body.size - segment.summary_size,
                                            segment.summary_size, segment.summary_checksum}),
                                      segment.size, file.path())) {
  std::exclusive_scan(summary_.counts.begin(), summary_.counts.end(), first_.begin(),
                      summary_.documents);
  for (unsigned value = 0; value < kSymbols; ++value) {
    if (summary_.counts[value] > 0) letters_.push_back(static_cast<Symbol>(value));
  }
  groups_.resize(summary_.groups());
  if (keeps == Keeps::kAllPages) pages_.resize(summary_.pages());
}

std::string StoredSegment::read(BlockRef inside, std::size_t padding) const {
  if (inside.offset + inside.size > segment_.body.size) report_damage();
  inside.offset += segment_.body.offset;
  return file_.read(inside, padding);
}

const PageGroup& StoredSegment::group_of(std::size_t page) const {
  const std::size_t number = page / PageGroup::kPages;
  std::unique_ptr<const PageGroup>& group = groups_[number];
  if (!group) {
    group = std::make_unique<PageGroup>(
        read(summary_.directories[number], kBitPadding),
        std::min(PageGroup::kPages, summary_.pages() - number * PageGroup::kPages), summary_.counts,
        file_.path());
  }
  return *group;
}

const Page& StoredSegment::page(std::size_t number) const {
  PageSlot& slot = pages_[pages_.size() > 1 ? number : 0];
  if (slot.page && slot.number == number) return *slot.page;
  const Rank entries =
      std::min(Page::kEntries, size() - static_cast<Rank>(number) * Page::kEntries);
  const BlockRef& block = group_of(number).block(number % PageGroup::kPages);
  slot = {number, nullptr};
  if (segment_.has_zstd_pages) {
    slot.page = std::make_unique<ZstdPage>(read(block), entries, segment_.size, file_.path());
  } else {
    slot.page = std::make_unique<WaveletPage>(read(block, kBitPadding), entries, segment_.size,
                                              file_.path());
  }
  return *slot.page;
}

Rank StoredSegment::row_after(std::size_t page, Symbol symbol, Rank rank_in_page) const {
  const Rank before =
      group_of(page).members_before(page % PageGroup::kPages, symbol) + rank_in_page;
  if (before > summary_.counts[symbol]) report_damage();
  return first_[symbol] + before;
}

Rank StoredSegment::extend(Rank boundary, Symbol symbol) const {
  if (boundary == 0 || summary_.counts[symbol] == 0) return first_[symbol];
  if (boundary == size()) return first_[symbol] + summary_.counts[symbol];
  const std::size_t number = boundary / Page::kEntries;
  return row_after(number, symbol, page(number).rank(boundary % Page::kEntries, symbol));
}

std::optional<Position> StoredSegment::sampled_position(Rank entry) const {
  return page(entry / Page::kEntries).sample(entry % Page::kEntries);
}

Rank StoredSegment::lf(Rank entry) const {
  const auto [symbol, rank] = page(entry / Page::kEntries).at(entry % Page::kEntries);
  const Rank longer = row_after(entry / Page::kEntries, symbol, rank);
  if (longer >= size()) report_damage();
  return longer;
}

bool StoredSegment::has_any_of(std::string_view bytes) const {
  return std::ranges::any_of(bytes, [this](char byte) { return has(static_cast<Symbol>(byte)); });
}

// The text's own letters are few for DNA. Other text has many, and short intervals have few.
std::vector<Symbol> StoredSegment::letters_in(Interval entries) const {
  if (entries.size() > letters_.size()) return letters_;
  std::vector<Symbol> letters;
  for (Rank entry = entries.begin; entry < entries.end; ++entry) {
    const Symbol symbol = page(entry / Page::kEntries).symbol(entry % Page::kEntries);
    if (std::ranges::count(letters, symbol) == 0) letters.push_back(symbol);
  }
  return letters;
}

Slice StoredSegment::read_all() const {
  Slice all;
  all.bwt.reserve(size());
  all.samples.reserve(segment_.size / kSampleRate + summary_.documents + 1);
  SymbolCounts before{};
  SymbolCounts previous{};  // The counts of the previous page.
  for (std::size_t number = 0; number < summary_.pages(); ++number) {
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
    add_counts(before, previous);
    append_slice(all, slice);
  }
  if (before != summary_.counts || all.terminators.size() != summary_.documents) report_damage();
  return all;
}

PackedTree StoredSegment::reload(std::string_view text, const std::stop_token& stop) const {
  Slice entries = read_all();
  return naming_damage(file_.path(), [&] {
    PackedTree tree = PackedTree::reload(std::move(entries), text, {}, stop);
    if (tree.figures() != figures())
      throw Error(Error::Kind::kDamaged, "the figures of a segment are wrong");
    return tree;
  });
}

EncodedSegment StoredSegment::convert() const {
  static_cast<void>(read_all());  // The pages must agree with the counts.
  return EncodedSegment::encode(
      summary_, [this](Interval rows) { return page(rows.begin / Page::kEntries).decode(); });
}

void StoredSegment::report_damage() const {
  throw damage_error(file_.path(), "a segment contradicts itself");
}

}  // namespace sufx
