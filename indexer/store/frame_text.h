// A frame of text, unpacked.
#pragma once

#include <memory>
#include <string>

#include "indexer/format/records.h"
#include "indexer/store/index_file.h"

namespace sufx {

struct FrameText {
  /// Throws `Error` on damage. Thread-safe.
  [[nodiscard]] static std::shared_ptr<const FrameText> read(const IndexFile& file,
                                                             const Frame& frame);

  /// The frame's block is empty if a writer has not stored the text yet.
  Frame frame;
  std::string bytes;
};

}  // namespace sufx
