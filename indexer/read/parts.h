// Parts of documents, as segments hold them, and the seams between them.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "indexer/store/index_reader.h"

namespace sufx {

/// A non-empty range of a document's bytes.
struct Part {
  DocumentId document;
  std::uint64_t offset = 0;
  std::uint64_t size = 0;

  friend auto operator<=>(const Part&, const Part&) = default;
};

/// Returns the parts in stream order, hidden ones too. A segment's parts are its tree's documents.
[[nodiscard]] std::vector<Part> parts_in(const IndexReader& index, Range range);

/// The live documents that are not empty, in order.
[[nodiscard]] std::vector<Document> documents_with_text(const IndexReader& index);
[[nodiscard]] std::vector<Part> parts_of(std::span<const Document> documents);

[[nodiscard]] std::uint64_t size_of(std::span<const Part> parts);

/// Whether one of `ranges`, which ascend and do not overlap, has `position`.
[[nodiscard]] bool is_within(std::span<const Range> ranges, std::uint64_t position);

/// Turns what a segment's FM-index has located into places. It is quickest on ascending positions.
class OccurrencePlacer {
 public:
  /// `index` must outlive the placer.
  OccurrencePlacer(const IndexReader& index, std::uint64_t segment_start)
      : index_(index), segment_start_(segment_start) {}

  /// Returns where the `size` bytes before `end` begin. Throws `Error` unless one piece has them.
  [[nodiscard]] DocumentOffset place(std::uint32_t end, std::uint32_t size);
  /// The extent of the last place.
  [[nodiscard]] const Extent& extent() const { return extent_; }

 private:
  const IndexReader& index_;
  std::uint64_t segment_start_;
  Extent extent_;
};

/// A place where a document continues from one part to the next.
using Seam = DocumentOffset;

/// Returns the seams of `cuts` and those between extents, in order and each once.
[[nodiscard]] std::vector<Seam> seams_of(const IndexReader& index, std::vector<std::uint64_t> cuts);

}  // namespace sufx
