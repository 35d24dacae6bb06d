// A file of a log, recognised by its identity and content rather than by its name.
#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "indexer/decode/piece.h"
#include "indexer/decode/source.h"
#include "indexer/format/log_records.h"

namespace sufx {

/// Copies of an `OpenLog` share one descriptor. Reads throw `std::system_error`, which
/// distinguishes a bad log from a bad index.
class OpenLog {
 public:
  /// Returns none if there is no such file. Throws if it cannot be opened or is not a regular file
  /// (`ESPIPE`).
  [[nodiscard]] static std::optional<OpenLog> at(const std::string& path);
  /// Like `at`, but returns none instead of throwing.
  [[nodiscard]] static std::optional<OpenLog> if_readable(const std::string& path);

  /// The path at which the file was opened.
  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] const FileIdentity& identity() const { return identity_; }
  [[nodiscard]] bool is_same_file(const OpenLog& other) const {
    return device_ == other.device_ && identity_.inode == other.identity_.inode;
  }

  /// Returns the offset at which the content starts, after any hole.
  [[nodiscard]] std::uint64_t content_start(const InputOptions& options) const;
  /// Makes a record as if [`start`, `end`) had been read. A long range gets no full checksum.
  [[nodiscard]] LogFile sample(std::uint64_t start, std::uint64_t end) const;
  /// Whether the file still has the first and the last bytes that `record` covers.
  [[nodiscard]] bool continues(const LogFile& record) const;
  /// Whether the file begins with `content`, judging by the first and last bytes of `content`.
  [[nodiscard]] bool begins_with(const Fingerprint& content, const InputOptions& options) const {
    return continues({.start = content_start(options), .content = content});
  }

  /// Returns the next decoded text, and advances `record` past it. The text ends at a line end,
  /// unless the file does not or the line is very long. Returns none if earlier bytes changed.
  [[nodiscard]] std::optional<DecodedPiece> read_on(LogFile& record,
                                                    const InputOptions& options) const;
  /// Returns fewer than `size` bytes at the end of the file.
  [[nodiscard]] std::string read(std::uint64_t offset, std::uint64_t size) const;
  /// Returns a source of the bytes [`begin`, `end`), cut off at the file's present size.
  [[nodiscard]] FileSource source(std::uint64_t begin = 0, std::uint64_t end = UINT64_MAX) const;

  /// Whether the file is compressed or an archive.
  [[nodiscard]] bool is_packed() const;
  [[nodiscard]] bool is_mostly_holes_from(std::uint64_t offset) const;
  [[nodiscard]] bool is_deleted() const { return status().st_nlink == 0; }
  [[nodiscard]] std::uint64_t size() const { return static_cast<std::uint64_t>(status().st_size); }
  /// The file's mtime, in nanoseconds.
  [[nodiscard]] std::uint64_t modified() const;
  /// The file's ctime, in nanoseconds.
  [[nodiscard]] std::uint64_t last_change() const { return nanoseconds(status().st_ctim); }
  /// The ctime, or 0 if it is so recent that a further change might not alter it.
  [[nodiscard]] std::uint64_t changed() const;
  /// Whether the file was modified within `time`, so that a program may still be writing it.
  [[nodiscard]] bool is_younger_than(std::chrono::nanoseconds time) const;

 private:
  OpenLog(Descriptor descriptor, std::string path)
      : descriptor_(std::make_shared<Descriptor>(std::move(descriptor))), path_(std::move(path)) {}

  [[nodiscard]] struct stat status() const;

  std::shared_ptr<const Descriptor> descriptor_;
  std::string path_;
  FileIdentity identity_;
  std::pair<std::uint32_t, std::uint32_t> device_;
};

}  // namespace sufx
