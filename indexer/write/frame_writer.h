// Storing the stream as zstd frames.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "indexer/store/frame_text.h"
#include "indexer/write/writer_state.h"

namespace sufx {

class FrameWriter {
 public:
  explicit FrameWriter(WriterState& index)
      : index_(index),
        start_(index.totals().stream_bytes),
        newlines_(index.totals().stream_newlines) {}

  /// Writes each frame that `text` fills, and buffers the rest.
  void append(std::string_view text);
  /// Appends a frame of another file, without compressing it again unless it is small.
  void copy(const IndexFile& source, const FrameText& text);
  /// Writes the buffered text as a short frame.
  void flush();

  /// The start of the buffered text, which cannot be read from the file yet.
  [[nodiscard]] std::uint64_t stored_end() const { return start_; }

  /// Returns a copy of the buffered text, or null if there is none.
  [[nodiscard]] std::shared_ptr<const FrameText> unstored() const;

 private:
  void write(std::string_view compressed, std::string_view text);

  WriterState& index_;
  std::uint64_t start_;
  std::uint64_t newlines_;
  std::string kept_;
};

}  // namespace sufx
