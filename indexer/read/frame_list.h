// The frames of a range of the stream, for several threads to unpack.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "indexer/read/text_reader.h"

namespace sufx {

/// Only making a list reads the catalogue, so a list is thread-safe. `index` must outlive it.
class FrameList {
 public:
  /// With `folds_bases`, `scan` passes on the text as `fold_bases` spells it.
  FrameList(const IndexReader& index, Range range, bool folds_bases = false);

  [[nodiscard]] std::size_t size() const { return frames_.size(); }
  /// Unpacks a frame, and returns its part of the range. The offset is a position in the stream.
  [[nodiscard]] Passage read(std::size_t number) const;

  /// Takes some text and its position in the stream. Returning false ends the scan soon.
  using Visit = std::function<bool(std::uint64_t start, std::string_view text)>;
  /// Visits pieces of the range, on all cores and in no order, such that any `window` bytes lie
  /// within one piece.
  void scan(std::size_t window, const Visit& visit) const;

 private:
  [[nodiscard]] bool scan_frames(std::size_t first, std::size_t end, std::size_t overlap,
                                 const Visit& visit) const;

  const IndexReader& index_;
  Range range_;
  bool folds_bases_;
  std::vector<Frame> frames_;
};

}  // namespace sufx
