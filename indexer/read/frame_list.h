// The frames of a range of the stream, for several threads to unpack.
#pragma once

#include <memory>
#include <vector>

#include "indexer/read/text_reader.h"

namespace sufx {

/// Only making a list reads the catalogue, so a list is thread-safe. `index` must outlive it.
class FrameList {
 public:
  FrameList(const IndexReader& index, Range range);

  [[nodiscard]] std::size_t size() const { return frames_.size(); }
  /// Unpacks a frame, and returns its part of the range. The offset is a position in the stream.
  [[nodiscard]] Passage read(std::size_t number) const;

 private:
  const IndexReader& index_;
  Range range_;
  std::vector<Frame> frames_;
};

}  // namespace sufx
