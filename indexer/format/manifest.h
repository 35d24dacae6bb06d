// The root of a commit. It is all that opening an index reads, after the header.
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
  /// Levels of blocks above the entries.
  std::uint32_t height = 0;
  std::uint64_t entries = 0;
  /// What all its blocks take in the file.
  std::uint64_t bytes = 0;
};

/// Sums over the catalogue.
struct Totals {
  /// Of the whole stream.
  std::uint64_t stream_bytes = 0;
  std::uint64_t stream_newlines = 0;
  /// What its frames take in the file.
  std::uint64_t frame_bytes = 0;
  /// Document numbers given out.
  std::uint64_t numbers = 0;
  /// Of the live documents.
  std::uint64_t documents = 0;
  std::uint64_t text_bytes = 0;

  friend bool operator==(const Totals&, const Totals&) = default;
};

struct Manifest {
  Totals totals;
  std::vector<TableRef> layers;
  /// They cover the stream from its start, without gaps. Text after them is found by scanning.
  std::vector<Segment> segments;

  [[nodiscard]] std::string encode() const;
  /// Throws the `Error` for a damaged index at `path`.
  [[nodiscard]] static Manifest decode(std::string_view bytes, std::string_view path);
};

}  // namespace sufx
