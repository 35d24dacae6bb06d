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

/// How many of the `nuls` at a file's start are a hole, given the bytes `after` them. The others
/// begin wide text or binary data.
[[nodiscard]] std::uint64_t hole_size(std::uint64_t nuls, std::string_view after);

/// Moves `print` past `more`. `known` has the last bytes that it covers: all of them, or at least
/// `Fingerprint::kSampled`.
void extend(Fingerprint& print, std::string_view known, std::string_view more);

/// Reads content once from its start, and decodes it as a log's pieces are decoded.
class ContentReader {
 public:
  /// Both arguments outlive it. `--format raw` keeps a hole.
  ContentReader(Source& source, const InputOptions& options);

  /// The first `Fingerprint::kSampled` bytes, or all.
  [[nodiscard]] std::string_view head() const { return head_; }
  /// Reads some more, but not past the offset `end`. None if there is no more before that.
  [[nodiscard]] std::optional<DecodedPiece> next(std::uint64_t end = UINT64_MAX);
  /// That of the bytes that have been read.
  [[nodiscard]] const Fingerprint& print() const { return print_; }
  /// How many of the last of those have not become text, such as half of a character.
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
