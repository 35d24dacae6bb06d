// Choosing how much of the oldest text to drop.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>

#include "indexer/store/index_reader.h"

namespace sufx {

// A *cut* is the position in the stream before which text is dropped.

/// Estimates the file's size once all its text is in segments.
[[nodiscard]] std::uint64_t projected_size(const IndexReader& index);

/// Returns a cut after which a repacked file has about `size` bytes. It lies in stored segments,
/// and leaves the last `segment_size` bytes of the stream. It is at the end of a segment, unless
/// that segment is larger than `segment_size`.
[[nodiscard]] std::uint64_t cut_for_size(const IndexReader& index, std::uint64_t size,
                                         std::uint64_t segment_size);

/// Returns when the oldest text was added, in milliseconds since 1970, or none if there is no text.
[[nodiscard]] std::optional<std::chrono::milliseconds> oldest_addition(const IndexReader& index);

/// Returns the cut before which all text was added before `time`. The text must be in frames.
[[nodiscard]] std::uint64_t cut_for_age(const IndexReader& index, std::chrono::milliseconds time);

}  // namespace sufx
