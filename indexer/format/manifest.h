// The root of a commit. It is all that opening an index reads, after the header.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/format/records.h"
#include "indexer/format/table.h"

namespace sufx {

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
