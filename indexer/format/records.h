// The records that describe an index's text.
//
// All text that was ever added forms one *stream*, in the order of adding. Three things divide the
// stream independently: frames, which store it; extents, which assign it to documents; and
// segments, which index it. `start` always means an offset in the stream.
#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "indexer/format/bytes.h"
#include "sufx/range.h"

namespace sufx {

/// The sort key of documents. A name keeps its number through all its versions, which count from 1.
struct DocumentId {
  std::uint64_t number = 0;
  std::uint64_t version = 0;

  friend auto operator<=>(const DocumentId&, const DocumentId&) = default;
};

/// A place in a document. Places sort as results do.
struct DocumentOffset {
  DocumentId document;
  std::uint64_t offset = 0;

  friend auto operator<=>(const DocumentOffset&, const DocumentOffset&) = default;
};

/// Text that is no longer stored.
struct Dropped {
  std::uint64_t bytes = 0;
  std::uint64_t newlines = 0;
  /// Its CRC, by which a later run can tell whether a file still begins with it.
  std::uint32_t sum = 0;
};

struct Document {
  static constexpr std::size_t kLongestName = 4096;

  /// Only live documents appear in results. A superseded document can still be read.
  enum class State : std::uint8_t { kLive, kSuperseded, kRemoved };

  /// Whether some line has a timestamp in a built-in form. Release 1.0 did not record that.
  enum class Timestamps : std::uint8_t { kUnknown, kNone, kSome };

  DocumentId id;
  std::string name;
  State state = State::kLive;
  std::uint64_t size = 0;
  std::uint64_t newlines = 0;
  /// Whether there is text after the last newline.
  bool open_line = false;
  /// Identifies the source file's state, to show that it is unchanged. Empty if that is unknown.
  std::string stamp;
  Timestamps timestamps = Timestamps::kUnknown;
  /// The beginning that retention has dropped. It still counts in `size` and `newlines`.
  Dropped dropped{};

  /// Throws `Error` if no document can be called `name`.
  static void check_name(std::string_view name) {
    if (name.empty() || name.size() > kLongestName) {
      throw Error("a document's name must have from 1 to " + std::to_string(kLongestName) +
                  " bytes");
    }
  }

  /// Returns the names of the files that a document may come from: `name` itself, and then each
  /// prefix of it that a `#` follows, as in the name of a FASTA record or an archive member.
  [[nodiscard]] static std::vector<std::string_view> files_of(std::string_view name) {
    std::vector<std::string_view> files = {name};
    for (std::size_t at = 0; (at = name.find('#', at + 1)) != std::string_view::npos;)
      files.push_back(name.substr(0, at));
    return files;
  }

  /// The name up to and with its first `#`. It is empty if there is none.
  [[nodiscard]] std::string_view container() const {
    return std::string_view(name).substr(0, name.find('#') + 1);
  }
  [[nodiscard]] std::uint64_t lines() const { return newlines + (open_line ? 1 : 0); }
  /// The offsets of the text that is stored.
  [[nodiscard]] Range kept() const { return {dropped.bytes, size}; }
  [[nodiscard]] bool is_live() const { return state == State::kLive; }
};

/// A maximal part of a document that is contiguous in the stream.
struct Extent {
  DocumentId document;
  /// The extent's offset in the document.
  std::uint64_t offset = 0;
  std::uint64_t start = 0;
  std::uint64_t size = 0;
  /// The newlines before the extent in the stream, minus those before it in the document.
  std::uint64_t line_shift = 0;

  [[nodiscard]] std::uint64_t end() const { return start + size; }
  /// Returns the extent's part of a range of the stream, which it must overlap.
  [[nodiscard]] Extent clipped_to(Range range) const {
    const std::uint64_t begin = std::max(start, range.begin);
    return {document, offset + (begin - start), begin, std::min(end(), range.end) - begin,
            line_shift};
  }
  friend bool operator==(const Extent&, const Extent&) = default;
};

/// A zstd frame of text.
struct Frame {
  static constexpr std::uint32_t kLargest = 64 << 10;

  std::uint64_t start = 0;
  std::uint32_t size = 0;
  std::uint64_t newlines_before = 0;
  BlockRef block;

  [[nodiscard]] std::uint64_t end() const { return start + size; }
};

/// A range of the stream, of at most a frame's size, and the times that go with it. Times are
/// seconds since 1970 unless stated.
struct TimeSpan {
  /// The least and the greatest of some times. It is empty while `first` exceeds `last`.
  struct Extremes {
    [[nodiscard]] bool is_empty() const { return first > last; }
    void add(std::int64_t time) { *this = {std::min(first, time), std::max(last, time)}; }

    std::int64_t first = INT64_MAX;
    std::int64_t last = INT64_MIN;
  };

  std::uint64_t start = 0;
  std::uint64_t size = 0;
  /// When its text was written, to within an hour. That gives timestamps their missing years.
  std::int64_t written = 0;
  /// When the last of its text counts as added to an index, in milliseconds.
  std::int64_t added = 0;
  /// Whether it has the end of a line whose timestamp its writer could not see.
  bool lacks_some = false;
  /// The timestamps with a zone, in UTC, and those without, as they are written. Each line's
  /// timestamp is in some span that has a part of that line.
  Extremes zoned{};
  Extremes local{};

  [[nodiscard]] std::uint64_t end() const { return start + size; }
};

/// The stored FM-index of one suffix tree, whose documents are the extents clipped to the segment.
struct Segment {
  static constexpr std::uint32_t kLargest = 1U << 30;

  struct Bounds {
    DocumentOffset first;
    DocumentOffset last;

    friend bool operator==(const Bounds&, const Bounds&) = default;
  };

  std::uint64_t start = 0;
  std::uint32_t size = 0;
  /// Whether the segment begins in the middle of a document's line.
  bool splits_line = false;
  /// Whether the segment was sealed because it was full. Such a segment is never merged.
  bool full = false;
  /// Whether its pages are those of format 1.
  bool has_zstd_pages = false;
  /// The least and the greatest place at which one of its documents begins or ends. A commit sets
  /// them, unless release 1.0 made it.
  std::optional<Bounds> bounds;
  /// The whole segment. Inner offsets are relative, so it can be copied to another file as is.
  BlockRef body;
  /// The size and checksum of the summary that ends the body.
  std::uint32_t summary_size = 0;
  std::uint32_t summary_checksum = 0;

  [[nodiscard]] std::uint64_t end() const { return start + size; }
};

/// The location of the file last read under a name. Only warnings use it; it affects no result.
struct Origin {
  std::string name;
  /// An absolute path without symbolic links.
  std::string path;
  /// Identifies the folder of `path`, even after the folder is moved.
  std::uint32_t folder = 0;

  friend bool operator==(const Origin&, const Origin&) = default;
};

/// Says that the index has all the parts of a FASTA file or an archive, so that a run can skip it.
struct PartsNote {
  std::string name;
  /// The file's stamp. It is emptied as soon as one of the parts changes.
  std::string stamp{};
  std::uint64_t parts = 0;
  std::uint64_t bytes = 0;
  /// The members that were skipped as links or special files.
  std::uint64_t special = 0;
};

}  // namespace sufx
