// What an index knows about the files that followed documents have been read from. Times are
// nanoseconds, and 0 if unknown.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "indexer/format/records.h"

namespace sufx {

/// Identifies a file, even after it is renamed.
struct FileIdentity {
  [[nodiscard]] bool may_be(const FileIdentity& other) const {
    return inode != 0 && inode == other.inode &&
           (born == other.born || born == 0 || other.born == 0);
  }
  friend bool operator==(const FileIdentity&, const FileIdentity&) = default;

  /// An inode of 0 means that there is no file.
  std::uint64_t inode = 0;
  std::uint64_t born = 0;
};

/// Checksums that identify a file's content.
struct Fingerprint {
  static constexpr std::uint64_t kSampled = 1024;

  [[nodiscard]] std::uint64_t sampled() const { return std::min(size, kSampled); }
  /// Whether the content is long enough that two unrelated logs will not start with it by chance.
  [[nodiscard]] bool is_distinctive() const { return size >= kSampled; }
  [[nodiscard]] bool may_equal(const Fingerprint& other) const {
    return size == other.size && head == other.head && tail == other.tail &&
           (!sum || !other.sum || sum == other.sum);
  }
  friend bool operator==(const Fingerprint&, const Fingerprint&) = default;

  std::uint64_t size = 0;
  /// The checksums of the first and of the last `kSampled` bytes.
  std::uint32_t head = 0;
  std::uint32_t tail = 0;
  /// The checksum of the first line, within the first `kSampled` bytes.
  std::uint32_t first_line = 0;
  /// The checksum of all the bytes, if it is known.
  std::optional<std::uint32_t> sum = 0;
};

/// One of the files that a log has been read from, and how much of it has been read.
struct LogFile {
  static constexpr std::size_t kMostRanges = 64;

  /// The offset in the file up to which it has been read.
  [[nodiscard]] std::uint64_t end() const { return start + content.size; }
  /// Adds `range` to `text`. At `kMostRanges`, the last range grows and covers other files' text.
  void add_text(Range range) {
    if (range.size() == 0) return;
    if (text.empty() || (text.back().end < range.begin && text.size() < kMostRanges))
      text.push_back(range);
    text.back().end = range.end;
  }
  friend bool operator==(const LogFile&, const LogFile&) = default;

  /// The document's number, and this file's index among the document's files, from 0.
  std::uint64_t document = 0;
  std::uint64_t serial = 0;
  /// The inode is 0 once only a copy or an archive has the content.
  FileIdentity identity{};
  /// The size of the hole at the start of the file.
  std::uint64_t start = 0;
  /// The fingerprint of the bytes read after the hole.
  Fingerprint content{};
  /// The file's modification time when it was last read.
  std::uint64_t modified = 0;
  /// The file's status change time when it was last verified to have all of `content`.
  std::uint64_t audited = 0;
  /// The ranges of the document that hold this file's text.
  std::vector<Range> text{};
};

/// A copy or an archive that contains text of a log's file. While its size and modification time
/// are unchanged, the index has all of its text, so it is not read again.
struct LogCopy {
  /// The serial of a backup, whose existence implies nothing about what happened to any log file.
  static constexpr std::uint64_t kBackup = UINT32_MAX;

  std::uint64_t document = 0;
  std::uint64_t serial = 0;
  FileIdentity identity{};
  std::uint64_t size = 0;
  std::uint64_t modified = 0;
  /// How many documents have a record of this copy; all must be present. 0 voids the record.
  std::uint64_t parts = 0;
};

}  // namespace sufx
