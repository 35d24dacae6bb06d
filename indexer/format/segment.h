// The bytes of a segment: pages of its BWT, their directories, and a summary.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "ds/packed/types.h"
#include "indexer/format/page.h"
#include "indexer/format/page_group.h"
#include "indexer/format/records.h"
#include "sufx/tree_types.h"

namespace sufx {

/// The last part of a segment's body. Opening a segment reads only this part.
struct SegmentSummary {
  /// Decodes the summary of a segment of `text_size` bytes. Throws the `Error` for a damaged index
  /// at `path`.
  [[nodiscard]] static SegmentSummary decode(std::string_view bytes, std::uint32_t text_size,
                                             std::string_view path);

  /// The length of the BWT: one entry for each byte, and a terminator for each document.
  [[nodiscard]] Rank entries() const { return text_size + documents; }
  [[nodiscard]] std::size_t pages() const {
    return (entries() + Page::kEntries - 1) / Page::kEntries;
  }
  [[nodiscard]] std::size_t groups() const {
    return (pages() + PageGroup::kPages - 1) / PageGroup::kPages;
  }

  std::uint32_t text_size = 0;
  Rank documents = 0;
  TreeFigures figures;
  /// How often each byte occurs.
  SymbolCounts counts{};
  /// Where the directory of each group of pages lies in the body.
  std::vector<BlockRef> directories;
};

/// A segment's body, ready to append. Its last part is the summary.
struct EncodedSegment {
  /// Encodes the BWT that `read` returns a page at a time. `summary` must be complete except for
  /// its directories. O(entries).
  [[nodiscard]] static EncodedSegment encode(const SegmentSummary& summary,
                                             const std::function<Slice(Interval)>& read);

  std::uint32_t text_size = 0;
  std::vector<std::string> parts;
};

}  // namespace sufx
