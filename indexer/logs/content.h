// The content of a log's file, which stays the same when the file is copied or compressed.
//
// A program that does not append goes on writing at its old offset after its log is truncated. That
// leaves a hole of NULs at the start, which is no part of the content.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "indexer/decode/piece.h"
#include "indexer/decode/source.h"
#include "indexer/format/log_records.h"

namespace sufx {

/// Returns how many of the `nuls` at a file's start are a hole, given the bytes `after` them. The
/// remaining NULs belong to wide text or binary data.
[[nodiscard]] std::uint64_t hole_size(std::uint64_t nuls, std::string_view after);

/// Extends the fingerprint `print` by `more`. `known` has the last bytes that `print` covers: all
/// of them, or at least `Fingerprint::kSampled`.
void extend(Fingerprint& print, std::string_view known, std::string_view more);

/// Reads content once from its start, and decodes it as a log's pieces are decoded.
class ContentReader {
 public:
  /// Both arguments must outlive the reader. With `Format::kRaw`, a hole counts as content.
  ContentReader(Source& source, const InputOptions& options);

  /// The first `Fingerprint::kSampled` bytes, or the whole content if it is shorter.
  [[nodiscard]] std::string_view head() const { return head_; }
  /// Reads and decodes the next piece before the offset `end`. Returns none if there is no more.
  [[nodiscard]] std::optional<DecodedPiece> next(std::uint64_t end = UINT64_MAX);
  /// The fingerprint of the bytes read so far.
  [[nodiscard]] const Fingerprint& print() const { return print_; }
  /// The number of trailing bytes that are read but not decoded, such as half of a character.
  [[nodiscard]] std::size_t undecoded() const { return undecoded_.size(); }

 private:
  Source& source_;
  const InputOptions& options_;
  std::string first_;  // What was read to get the head.
  std::string_view head_;
  std::string_view unread_;
  std::string tail_;
  std::string undecoded_;
  Fingerprint print_;
};

}  // namespace sufx
