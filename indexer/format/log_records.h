// What an index knows about the files that followed documents have been read from. Times are
// nanoseconds, and 0 if unknown.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "indexer/format/records.h"

namespace sufx {

/// Tells a file from others under any name.
struct FileIdentity {
  [[nodiscard]] bool may_be(const FileIdentity& other) const {
    return inode != 0 && inode == other.inode &&
           (born == other.born || born == 0 || other.born == 0);
  }
  friend bool operator==(const FileIdentity&, const FileIdentity&) = default;

  /// 0 for no file.
  std::uint64_t inode = 0;
  std::uint64_t born = 0;
};

/// Checksums that tell some bytes from others.
struct Fingerprint {
  static constexpr std::uint64_t kSampled = 1024;

  [[nodiscard]] std::uint64_t sampled() const { return std::min(size, kSampled); }
  /// Whether the bytes are too many for two unrelated logs to begin with them by chance.
  [[nodiscard]] bool is_distinctive() const { return size >= kSampled; }
  [[nodiscard]] bool may_equal(const Fingerprint& other) const {
    return size == other.size && head == other.head && tail == other.tail &&
           (!sum || !other.sum || sum == other.sum);
  }
  friend bool operator==(const Fingerprint&, const Fingerprint&) = default;

  std::uint64_t size = 0;
  /// Of the first and of the last `kSampled` bytes.
  std::uint32_t head = 0;
  std::uint32_t tail = 0;
  /// Of those first bytes that come before any newline.
  std::uint32_t first_line = 0;
  /// Of all the bytes, if it is known.
  std::optional<std::uint32_t> sum = 0;
};

/// One of the files that a log has been read from, and how far.
struct LogFile {
  static constexpr std::size_t kMostRanges = 64;

  /// The offset in the file up to which it has been read.
  [[nodiscard]] std::uint64_t end() const { return start + content.size; }
  /// Past `kMostRanges`, the last range also takes in the text of other files.
  void add_text(Range range) {
    if (range.size() == 0) return;
    if (text.empty() || (text.back().end < range.begin && text.size() < kMostRanges))
      text.push_back(range);
    text.back().end = range.end;
  }
  friend bool operator==(const LogFile&, const LogFile&) = default;

  /// The document's number, and from 0 which of its files this is.
  std::uint64_t document = 0;
  std::uint64_t serial = 0;
  /// Its inode is 0 once only a copy or an archive has the content.
  FileIdentity identity{};
  /// The size of the hole that it begins with.
  std::uint64_t start = 0;
  /// The bytes that have been read after that.
  Fingerprint content{};
  /// The file's time when it was last read.
  std::uint64_t modified = 0;
  /// Its time of change when it last had all of `content`.
  std::uint64_t audited = 0;
  /// The ranges of the document that have its text.
  std::vector<Range> text{};
};

/// A copy or an archive that has text of a log's file. While its size and time stay the same, it
/// has no text that the index lacks, and is not read again.
struct LogCopy {
  /// The serial of a backup, which says nothing of what has become of any file.
  static constexpr std::uint64_t kBackup = UINT32_MAX;

  std::uint64_t document = 0;
  std::uint64_t serial = 0;
  FileIdentity identity{};
  std::uint64_t size = 0;
  std::uint64_t modified = 0;
  /// How many documents have such a record of it, which all must be there. 0 voids the record.
  std::uint64_t parts = 0;
};

}  // namespace sufx
