// The places in documents at which a search looks.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <tuple>
#include <vector>

#include "indexer/format/records.h"

namespace sufx {

/// Offsets of a document at which occurrences may start.
struct Candidate {
  /// The piece of the document that the range lies in, or at a seam leads to.
  Extent piece;
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
  /// Whether the range is a single offset that is known to be an occurrence.
  bool certain = false;
  /// For a certain candidate, these are its pattern and its length in bytes.
  std::uint32_t pattern = 0;
  std::uint32_t size = 0;

  [[nodiscard]] DocumentId document() const { return piece.document; }
  /// A position in the stream at or near the text that verifying the candidate reads.
  [[nodiscard]] std::uint64_t position() const {
    return piece.start + (std::max(begin, piece.offset) - piece.offset);
  }
  /// The sort key: the order of results, with a range before the certain candidates in it.
  [[nodiscard]] auto order() const { return std::tuple(document(), begin, certain, pattern); }
};

/// Sorts `candidates`, and joins the ranges that overlap.
void sort_and_join(std::vector<Candidate>& candidates);

/// If the documents are interleaved in the stream, removes the candidates that contain no hit,
/// testing them in stream order. Reading by document would pass over the stream once for each.
void drop_fruitless(std::vector<Candidate>& candidates,
                    const std::function<bool(const Candidate&)>& is_fruitful);

}  // namespace sufx
