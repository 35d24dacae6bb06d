// Counting whole segments in their FM-indexes, and then correcting for what those cannot know.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "indexer/query/plan.h"
#include "indexer/read/text_reader.h"

namespace sufx {

/// The parts of the stream whose occurrences the caller counts without locating them.
///
/// An FM-index treats each *piece*, an extent clipped to its segment, as a document. So it misses
/// the occurrences across a seam, believes that the text ends at one, and includes hidden text.
class CountedText {
 public:
  /// A callback that adds `sign`, which is 1 or -1, to the caller's count for this occurrence, as
  /// though the document ended at `text_end`.
  using Correct =
      std::function<void(const Document&, const Hit&, std::uint64_t text_end, int sign)>;

  /// `index` must outlive this object.
  CountedText(const IndexReader& index, Strategy strategy) : index_(index), strategy_(strategy) {}

  /// Offers a segment, or a prefix of one, in which an FM-index has found `occurrences`. Returns
  /// whether the caller should count them, which it should not if locating them is cheaper than
  /// scanning the range's hidden text.
  [[nodiscard]] bool take(Range range, std::uint64_t occurrences);

  /// Makes the caller's counts exact for the literals of `query` in all live text. The counts may
  /// depend on the `lookahead` bytes after an occurrence, which `text` has at hand.
  void correct(const Query& query, std::size_t lookahead, TextReader& text, const Correct& correct);

 private:
  /// Returns the offset at which the counted piece that has all of `hit` ends, if there is one.
  [[nodiscard]] std::optional<std::uint64_t> end_of_piece(const Document& document, const Hit& hit);

  const IndexReader& index_;
  Strategy strategy_;
  std::vector<Range> counted_;
  std::vector<Range> hidden_;
  Extent extent_;  // The last one looked up.
};

}  // namespace sufx
