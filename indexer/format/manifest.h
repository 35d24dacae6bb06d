// The manifest is the root of a commit. Opening an index reads only the header and the manifest.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/format/records.h"

namespace sufx {

/// Where a layer of the catalogue lies.
struct TableRef {
  static constexpr std::uint32_t kMaxHeight = 48;

  BlockRef root;
  /// The number of levels above the leaf blocks.
  std::uint32_t height = 0;
  std::uint64_t entries = 0;
  /// The total size of the layer's blocks in the file.
  std::uint64_t bytes = 0;
  /// Whether its blocks are those of format 2.
  bool has_differences = true;
};

/// Sums over the catalogue.
struct Totals {
  /// The bytes and newlines of the whole stream.
  std::uint64_t stream_bytes = 0;
  std::uint64_t stream_newlines = 0;
  /// The total size of the stream's frames in the file.
  std::uint64_t frame_bytes = 0;
  /// How many document numbers have been assigned.
  std::uint64_t numbers = 0;
  /// The number of live documents, and their stored bytes.
  std::uint64_t documents = 0;
  std::uint64_t text_bytes = 0;
  /// The beginning of the stream that retention has dropped. It still counts in the stream's size.
  std::uint64_t dropped_bytes = 0;
  std::uint64_t dropped_newlines = 0;

  /// The part of the stream that is stored.
  [[nodiscard]] Range kept() const { return {dropped_bytes, stream_bytes}; }

  friend bool operator==(const Totals&, const Totals&) = default;
};

struct Manifest {
  Totals totals;
  std::vector<TableRef> layers;
  /// The segments cover the stored stream from its start, without gaps. Any later text is scanned.
  std::vector<Segment> segments;

  [[nodiscard]] std::uint64_t end_of_segments() const {
    return segments.empty() ? totals.dropped_bytes : segments.back().end();
  }

  [[nodiscard]] std::string encode() const;
  /// Throws the `Error` for a damaged index at `path`, or for one that needs a newer reader.
  [[nodiscard]] static Manifest decode(std::string_view bytes, std::string_view path);
};

}  // namespace sufx
