// A file of a log, recognised by what it is and what it holds rather than by its name.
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

/// Copies share one descriptor. Reads throw `std::system_error`, which tells a bad log from a bad
/// index.
class OpenLog {
 public:
  /// None if there is no such file. Throws if it cannot be opened or is not a regular file
  /// (`ESPIPE`).
  [[nodiscard]] static std::optional<OpenLog> at(const std::string& path);
  /// None in all those cases.
  [[nodiscard]] static std::optional<OpenLog> if_readable(const std::string& path);

  /// Where it was opened.
  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] const FileIdentity& identity() const { return identity_; }
  [[nodiscard]] bool is_same_file(const OpenLog& other) const {
    return device_ == other.device_ && identity_.inode == other.identity_.inode;
  }

  /// Where its content starts, after any hole.
  [[nodiscard]] std::uint64_t content_start(const InputOptions& options) const;
  /// A record of this file with its bytes from `start` up to `end` read, without their sum.
  [[nodiscard]] LogFile sample(std::uint64_t start, std::uint64_t end) const;
  /// Whether it has the first and the last bytes that the record has read.
  [[nodiscard]] bool continues(const LogFile& record) const;
  /// Whether its content begins with the first and the last bytes of `content`.
  [[nodiscard]] bool begins_with(const Fingerprint& content, const InputOptions& options) const {
    return continues({.start = content_start(options), .content = content});
  }

  /// Returns the next text, decoded, and moves `record` past its bytes. It ends with a line, unless
  /// the file does not or the line is very long. None if the bytes before it have changed.
  [[nodiscard]] std::optional<DecodedPiece> read_on(LogFile& record,
                                                    const InputOptions& options) const;
  /// Fewer bytes at the end of the file.
  [[nodiscard]] std::string read(std::uint64_t offset, std::uint64_t size) const;
  /// Its bytes from `begin` up to `end`, or up to its present size.
  [[nodiscard]] FileSource source(std::uint64_t begin = 0, std::uint64_t end = UINT64_MAX) const;

  /// Whether it is compressed or an archive.
  [[nodiscard]] bool is_packed() const;
  [[nodiscard]] bool is_mostly_holes_from(std::uint64_t offset) const;
  [[nodiscard]] bool is_deleted() const { return status().st_nlink == 0; }
  [[nodiscard]] std::uint64_t size() const { return static_cast<std::uint64_t>(status().st_size); }
  /// When its bytes last changed, in nanoseconds.
  [[nodiscard]] std::uint64_t modified() const;
  /// When anything about it last changed.
  [[nodiscard]] std::uint64_t last_change() const { return nanoseconds(status().st_ctim); }
  /// The same, or 0 if that was too recently to show a further change.
  [[nodiscard]] std::uint64_t changed() const;
  /// Whether its bytes have changed within `time`, so that a program may be in the middle of that.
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
