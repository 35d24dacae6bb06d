// A segment as an FM-index in the file: storing it, searching it in place, and reloading its tree.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "indexer/format/segment.h"
#include "indexer/store/index_file.h"
#include "indexer/tree/packed_tree.h"

namespace sufx {

/// Encodes `tree`, which has no empty document and at most `Segment::kLargest` bytes. O(size).
[[nodiscard]] EncodedSegment encode_segment(const ByteTree& tree);

/// Returns what `encode_segment` would for the tree of these documents, by sorting them. O(size).
/// `advance` is called often, with numbers that add up to the text's size, and may throw.
[[nodiscard]] EncodedSegment sort_segment(std::string_view text, const Bounds& documents,
                                          const std::function<void(std::uint64_t)>& advance);
/// Estimates the peak memory of that, the text included.
[[nodiscard]] inline std::uint64_t memory_to_sort(const Bounds& documents) {
  return std::uint64_t{7} * documents.size() + std::uint64_t{32} * documents.count();
}

/// Appends a segment's body to `file`, and returns its record without a start or flags.
[[nodiscard]] Segment append_segment(const EncodedSegment& segment, IndexFile& file);

/// Opening reads the summary. Each search step reads at most one page and one directory. Every call
/// throws `Error` on damage. Not thread-safe; `file` must outlive the segment.
class StoredSegment final : public FmIndex {
 public:
  /// Which pages stay cached. All the pages together take about half of the segment's text, or
  /// in format 1 nearly twice that text.
  enum class Keeps : std::uint8_t { kLastPage, kAllPages };

  StoredSegment(const IndexFile& file, const Segment& segment, Keeps keeps = Keeps::kLastPage);
  StoredSegment(const StoredSegment&) = delete;
  StoredSegment& operator=(const StoredSegment&) = delete;

  [[nodiscard]] Rank size() const override { return summary_.entries(); }
  [[nodiscard]] Rank extend(Rank boundary, Symbol symbol) const override;
  [[nodiscard]] std::optional<Position> sampled_position(Rank entry) const override;
  [[nodiscard]] Rank lf(Rank entry) const override;

  [[nodiscard]] Rank documents() const { return summary_.documents; }
  [[nodiscard]] bool has(Symbol symbol) const { return summary_.counts[symbol] > 0; }
  [[nodiscard]] bool has_any_of(std::string_view bytes) const;
  /// Returns symbols, each once, among which are all that the BWT has in `entries`.
  [[nodiscard]] std::vector<Symbol> letters_in(Interval entries) const;
  [[nodiscard]] const TreeFigures& figures() const { return summary_.figures; }

  /// Reads the whole BWT with its samples, and checks it against the counts. O(size).
  [[nodiscard]] Slice read_all() const;

  /// Rebuilds the live tree, given the segment's `text`, and checks on the way that the pages, the
  /// counts, the figures and the text all agree. O(size).
  [[nodiscard]] PackedTree reload(std::string_view text, const std::stop_token& stop = {}) const;
  /// Encodes the segment again, with the pages of the newest format. O(size).
  [[nodiscard]] EncodedSegment convert() const;

 private:
  [[nodiscard]] std::string read(BlockRef inside, std::size_t padding = 0) const;
  /// Returns the row that LF gives for an occurrence of `symbol` with this rank in its page.
  [[nodiscard]] Rank row_after(std::size_t page, Symbol symbol, Rank rank_in_page) const;
  [[nodiscard]] const PageGroup& group_of(std::size_t page) const;
  [[nodiscard]] const Page& page(std::size_t number) const;
  [[noreturn]] void report_damage() const override;

  const IndexFile& file_;
  Segment segment_;
  SegmentSummary summary_;
  SymbolCounts first_{};  // The C array: the rank of the first prefix that ends in each symbol.
  std::vector<Symbol> letters_;  // The symbols that occur.

  struct PageSlot {
    std::size_t number = 0;
    std::unique_ptr<const Page> page;
  };
  mutable std::vector<std::unique_ptr<const PageGroup>> groups_;
  mutable std::vector<PageSlot> pages_{1};  // One for each page, or one for all.
};

}  // namespace sufx
