// What an index knows about its text.
//
// All text that was ever added forms one *stream*, in the order of adding. Three things divide the
// stream, each in its own way: frames, which store it; extents, which deal it out to documents;
// and segments, which index it. `start` always means an offset in the stream.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <vector>

#include "indexer/format/bytes.h"
#include "sufx/range.h"

namespace sufx {

/// Documents sort by this. A name keeps its number through all its versions, which count from 1.
struct DocumentId {
  std::uint64_t number = 0;
  std::uint64_t version = 0;

  friend auto operator<=>(const DocumentId&, const DocumentId&) = default;
};

struct Document {
  static constexpr std::size_t kLongestName = 4096;

  /// Only live documents are in results. A superseded one can still be read.
  enum class State : std::uint8_t { kLive, kSuperseded, kRemoved };

  DocumentId id;
  std::string name;
  State state = State::kLive;
  std::uint64_t size = 0;
  std::uint64_t newlines = 0;
  /// Whether there is text after the last newline.
  bool open_line = false;
  /// Tells that the file it came from has not changed since. Empty if that cannot be told.
  std::string stamp;

  /// Throws `Error` if no document can be called `name`.
  static void check_name(std::string_view name) {
    if (name.empty() || name.size() > kLongestName) {
      throw Error("a document's name must have from 1 to " + std::to_string(kLongestName) +
                  " bytes");
    }
  }

  /// The names of the files that a document may be of: its own, and then each beginning that a `#`
  /// follows, as in a record's or a member's.
  [[nodiscard]] static std::vector<std::string_view> files_of(std::string_view name) {
    std::vector<std::string_view> files = {name};
    for (std::size_t at = 0; (at = name.find('#', at + 1)) != std::string_view::npos;)
      files.push_back(name.substr(0, at));
    return files;
  }

  [[nodiscard]] std::uint64_t lines() const { return newlines + (open_line ? 1 : 0); }
  [[nodiscard]] bool is_live() const { return state == State::kLive; }
};

/// A part of a document that is contiguous in the stream, and as long as it can be.
struct Extent {
  DocumentId document;
  /// Where it begins in the document.
  std::uint64_t offset = 0;
  std::uint64_t start = 0;
  std::uint64_t size = 0;
  /// Newlines before it in the stream, less those before it in the document.
  std::uint64_t line_shift = 0;

  [[nodiscard]] std::uint64_t end() const { return start + size; }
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

/// The stored list of one suffix tree, whose documents are the extents clipped to the segment.
struct Segment {
  static constexpr std::uint32_t kLargest = 1U << 30;

  std::uint64_t start = 0;
  std::uint32_t size = 0;
  /// Whether it begins in the middle of a document's line.
  bool splits_line = false;
  /// Whether it was sealed for being full. Such a segment is never merged.
  bool full = false;
  /// All of it. Offsets inside count from here, so it can be copied to another file as it is.
  BlockRef body;
  /// The size and checksum of the summary that ends the body.
  std::uint32_t summary_size = 0;
  std::uint32_t summary_checksum = 0;

  [[nodiscard]] std::uint64_t end() const { return start + size; }
};

/// Where the file lay that was last read under a name. It serves warnings, and changes no answer.
struct Origin {
  std::string name;
  /// Absolute, and without symbolic links.
  std::string path;
  /// Identifies the folder of `path`, wherever that is moved.
  std::uint32_t folder = 0;

  friend bool operator==(const Origin&, const Origin&) = default;
};

}  // namespace sufx
