// Finds the later copies of long passages, across all segments.
//
// The documents are cut, in order, into blocks of about a segment's size. Each block becomes a
// `WindowSet`, which finds the copies within it, and all earlier text then passes through that set.
// So memory depends on the block alone, and b blocks take b² / 2 scans of a block.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "indexer/analysis/reference.h"
#include "indexer/read/text_reader.h"
#include "sufx/query.h"

namespace sufx {

/// One thread uses a search, which uses all cores. `index` must outlive it.
class DuplicateSearch {
 public:
  /// Only tests give a `block_size`. Throws `Error` for bad options.
  DuplicateSearch(const IndexReader& index, const DuplicateOptions& options,
                  std::optional<std::uint64_t> block_size = {});

  /// Returns the next range, which lives until the next call, or none at the end.
  [[nodiscard]] std::optional<Duplicate> next();

 private:
  /// Some of the index's text, and the first place in it.
  struct Earlier {
    TreeText text;
    DocumentOffset first;
  };

  [[nodiscard]] std::vector<Part> next_block();
  void search_block();
  void add(const Part& found);
  [[nodiscard]] Range character_at(std::uint64_t offset);

  const IndexReader& index_;
  std::uint32_t window_;
  Unit unit_;
  std::uint64_t block_size_;
  std::vector<Earlier> earlier_;
  std::optional<DocumentOffset> rest_ = DocumentOffset();  // Where the next block begins.
  std::uint64_t searched_ = 0;
  std::deque<Part> found_;  // The next block may extend the last of these.
  Document document_;
  TextReader reader_{index_};
};

}  // namespace sufx
