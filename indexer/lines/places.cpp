#include "indexer/lines/places.h"

#include <algorithm>
#include <map>

namespace sufx {
namespace {

bool is_searched(const Document& document, const Query& query) {
  return document.is_live() && document.kept().size() > 0 &&
         (!query.takes || query.takes(document.name));
}

void add_joined(Range range, std::vector<Range>& ranges) {
  if (ranges.empty() || ranges.back().end != range.begin) ranges.push_back(range);
  ranges.back().end = range.end;
}

}  // namespace

Places all_places(const IndexReader& index, const Query& query) {
  Places places;
  index.for_each_document([&](const Document& document) {
    if (is_searched(document, query))
      places.push_back({std::make_shared<const Document>(document), document.kept()});
  });
  return places;
}

Places parts_at(const IndexReader& index, const Query& query, std::span<const Range> ranges) {
  std::map<DocumentId, std::vector<Range>> parts;
  for (const Range& range : ranges) {
    index.catalogue().for_each_piece(range, [&](const Extent& piece) {
      add_joined({piece.offset, piece.offset + piece.size}, parts[piece.document]);
    });
  }
  Places places;
  for (const auto& [id, offsets] : parts) {
    const auto document = std::make_shared<const Document>(index.catalogue().document(id));
    if (!is_searched(*document, query)) continue;
    for (const Range& each : offsets) places.push_back({document, each});
  }
  return places;
}

std::vector<Range> ranges_of(const IndexReader& index, const Places& places) {
  std::vector<Range> pieces;
  for (const auto& [document, offsets] : places) {
    index.catalogue().for_each_piece(document->id, offsets, [&](const Extent& piece) {
      pieces.push_back({piece.start, piece.end()});
    });
  }
  std::ranges::sort(pieces, {}, &Range::begin);
  std::vector<Range> ranges;
  for (const Range& piece : pieces) add_joined(piece, ranges);
  return ranges;
}

std::uint64_t size_of(const Places& places) {
  std::uint64_t size = 0;
  for (const Stripe& stripe : places) size += stripe.offsets.size();
  return size;
}

}  // namespace sufx
