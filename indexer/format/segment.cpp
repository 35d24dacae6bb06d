#include "indexer/format/segment.h"

#include <algorithm>
#include <utility>

#include "indexer/format/wavelet_page.h"

namespace sufx {
namespace {

/// Concatenates parts, and returns the location of each.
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

EncodedSegment EncodedSegment::encode(const SegmentSummary& summary,
                                      const std::function<Slice(Interval)>& read) {
  ByteWriter out;
  out.number(summary.documents).number(summary.figures.inner_nodes);
  out.number(summary.figures.distinct_substrings).number(summary.figures.longest_repeat);
  for (const Rank count : summary.counts) out.number(count);

  Body body;
  SymbolCounts before{};
  std::vector<PageGroup::Entry> group;
  for (Interval entries; entries.end < summary.entries();) {
    entries = {entries.end, std::min(entries.end + Page::kEntries, summary.entries())};
    const Slice slice = read(entries);
    group.push_back({body.add(WaveletPage::encode(slice, summary.text_size)), members_of(slice)});
    if (group.size() < PageGroup::kPages && entries.end < summary.entries()) continue;

    const BlockRef directory = body.add(PageGroup::encode(group, before, summary.counts));
    out.fixed(static_cast<std::uint32_t>(directory.offset));
    out.fixed(directory.size).fixed(directory.checksum);
    for (const PageGroup::Entry& page : group) add_counts(before, page.members);
    group.clear();
  }
  body.add(out.take());
  return {summary.text_size, body.take()};
}

SegmentSummary SegmentSummary::decode(std::string_view bytes, std::uint32_t text_size,
                                      std::string_view path) {
  ByteReader in(bytes, path);
  SegmentSummary summary{text_size, in.number32(text_size)};
  summary.figures = {summary.entries(), in.number(summary.entries()), in.number(),
                     in.number(text_size)};
  Rank uncounted = text_size;
  for (Rank& count : summary.counts) uncounted -= count = in.number32(uncounted);
  summary.directories.resize(summary.groups());
  for (BlockRef& block : summary.directories)
    block = {in.fixed<std::uint32_t>(), in.fixed<std::uint32_t>(), in.fixed<std::uint32_t>()};
  in.require(summary.documents > 0 && uncounted == 0 && in.remaining() == 0);
  return summary;
}

}  // namespace sufx
