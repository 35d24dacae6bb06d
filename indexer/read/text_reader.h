// Reading the stored text, by offsets in the stream or in a document.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "ds/sequence/compare.h"
#include "indexer/io/machine.h"
#include "indexer/parallel/task_queue.h"
#include "indexer/read/frame_cache.h"
#include "indexer/store/index_reader.h"
#include "sufx/query.h"

namespace sufx {

/// Takes text a piece at a time. A piece lives until the call returns.
using TextSink = std::function<void(std::string_view)>;

/// Contiguous bytes of a document.
struct Passage {
  std::uint64_t offset = 0;
  std::string_view bytes;
  /// Keeps `bytes` alive.
  std::shared_ptr<const FrameText> source;

  [[nodiscard]] std::uint64_t end() const { return offset + bytes.size(); }
  /// Where `bytes` begin in the stream.
  [[nodiscard]] std::uint64_t start() const {
    return source->frame.start + static_cast<std::uint64_t>(bytes.data() - source->bytes.data());
  }
};

/// Keeps the bytes of a view alive until the buffer is used for another view.
struct TextBuffer {
  std::shared_ptr<const FrameText> source;
  std::string copy;
};

/// Caches frames, and reads ahead on up to `threads` cores once it sees frames asked
/// for in order. Every call throws `Error` on damage. Not thread-safe; `index` must outlive it.
class TextReader {
 public:
  explicit TextReader(const IndexReader& index, unsigned threads = available_cores())
      : index_(index), threads_(threads) {}

  /// The frame that holds a byte of the stream.
  [[nodiscard]] std::shared_ptr<const FrameText> frame_at(std::uint64_t position);
  /// Caches a frame that another reader has unpacked.
  void keep(const std::shared_ptr<const FrameText>& text) {
    if (text != index_.unwritten().text && !cache_.find(text->frame.start)) cache_.add(text);
  }
  /// Spares the reader looking up `piece`, which is an extent or a part of one, if it is read next.
  void expect(const Extent& piece) { extent_ = piece; }
  void read(Range range, const TextSink& sink);
  /// Visits the parts of extents in `range`, each in one or more pieces. `starts` is whether a
  /// piece begins its extent.
  void read_extents(Range range,
                    const std::function<void(const Extent&, std::string_view, bool starts)>& visit);

  /// Returns the contiguous bytes of a document that one frame holds around `offset`.
  [[nodiscard]] Passage passage_at(DocumentId document, std::uint64_t offset);
  [[nodiscard]] char byte_at(DocumentId document, std::uint64_t offset) {
    const Passage passage = passage_at(document, offset);
    return passage.bytes[offset - passage.offset];
  }
  /// Passes on the bytes of a document at [`begin`, `end`).
  void read(DocumentId document, std::uint64_t begin, std::uint64_t end, const TextSink& sink);
  /// Returns that range as one view. The bytes are copied only if they span several passages.
  [[nodiscard]] std::string_view view(DocumentId document, std::uint64_t begin, std::uint64_t end,
                                      TextBuffer& buffer);
  /// Returns the longest common extension of two offsets, forward or backward. It compares the text
  /// directly, so use a `Sequence` for repeated queries.
  [[nodiscard]] std::uint64_t lce(const Document& first, std::uint64_t offset,
                                  const Document& second, std::uint64_t other_offset,
                                  Direction direction);
  /// Returns the length of the common prefix of `text` and the document from `offset` on.
  [[nodiscard]] std::size_t common_prefix(const Document& document, std::uint64_t offset,
                                          std::string_view text);
  /// The number, from 1, of the line that has the byte at `offset`. Quick for ascending offsets.
  [[nodiscard]] std::uint64_t line_number(DocumentId document, std::uint64_t offset);
  /// The line that has the byte at `offset`. A newline belongs to the line that it ends. The
  /// first line begins where the document's stored text does.
  [[nodiscard]] Line line_at(const Document& document, std::uint64_t offset);
  [[nodiscard]] std::uint64_t start_of_line(const Document& document, std::uint64_t offset);
  [[nodiscard]] std::uint64_t end_of_line(const Document& document, std::uint64_t offset);

 private:
  [[nodiscard]] std::shared_ptr<const FrameText> load(const Frame& frame);
  [[nodiscard]] const Extent& extent_at(DocumentId document, std::uint64_t offset);

  const IndexReader& index_;
  unsigned threads_;
  FrameCache cache_;
  std::uint64_t loaded_end_ = 0;
  std::size_t streak_ = 0;  // Consecutive frames loaded in order.
  TaskQueue<std::shared_ptr<const FrameText>> ahead_;
  std::uint64_t ahead_end_ = 0;
  Extent extent_;
  // `newlines_` is the number of newlines in the stream before `counted_to_`.
  std::uint64_t counted_to_ = 0;
  std::uint64_t newlines_ = 0;
};

}  // namespace sufx
