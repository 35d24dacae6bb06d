#include "indexer/read/parts.h"

#include <algorithm>

namespace sufx {

std::vector<Part> parts_in(const IndexReader& index, Range range) {
  std::vector<Part> parts;
  index.catalogue().for_each_piece(range, [&](const Extent& piece) {
    parts.push_back({piece.document, piece.offset, piece.size});
  });
  return parts;
}

std::vector<Document> documents_with_text(const IndexReader& index) {
  std::vector<Document> documents;
  index.for_each_document([&](const Document& document) {
    if (document.kept().size() > 0) documents.push_back(document);
  });
  return documents;
}

std::vector<Part> parts_of(std::span<const Document> documents) {
  std::vector<Part> parts;
  for (const Document& document : documents)
    parts.push_back({document.id, document.dropped.bytes, document.kept().size()});
  return parts;
}

std::uint64_t size_of(std::span<const Part> parts) {
  std::uint64_t size = 0;
  for (const Part& part : parts) size += part.size;
  return size;
}

bool is_within(std::span<const Range> ranges, std::uint64_t position) {
  const auto range = std::ranges::upper_bound(ranges, position, {}, &Range::end);
  return range != ranges.end() && range->begin <= position;
}

DocumentOffset OccurrencePlacer::place(std::uint32_t end, std::uint32_t size) {
  const std::uint64_t start = segment_start_ + end - size;
  if (start - extent_.start >= extent_.size) extent_ = index_.catalogue().extent_at(start);
  if (end < size || start + size > extent_.end())
    throw damage_error(index_.file().path(), "an occurrence lies outside its document");
  return {extent_.document, extent_.offset + (start - extent_.start)};
}

std::vector<Seam> seams_of(const IndexReader& index, std::vector<std::uint64_t> cuts) {
  for (const auto kind : {Catalogue::Join::kInLine, Catalogue::Join::kBetweenLines})
    std::ranges::copy(index.catalogue().joins(kind), std::back_inserter(cuts));
  std::vector<Seam> seams;
  for (const std::uint64_t cut : cuts) {
    if (cut == index.totals().stream_bytes) continue;
    const Extent after = index.catalogue().extent_at(cut).clipped_to({cut, UINT64_MAX});
    if (after.offset > 0) seams.push_back({after.document, after.offset});
  }
  std::ranges::sort(seams);
  seams.erase(std::unique(seams.begin(), seams.end()), seams.end());
  return seams;
}

}  // namespace sufx
