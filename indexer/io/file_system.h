// The file-system interface that index files use. Tests substitute one that injects failures.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "indexer/io/permissions.h"

namespace sufx {

/// An open file. Every call throws `Error` on failure. Reads may come from many threads.
class File {
 public:
  virtual ~File() = default;

  [[nodiscard]] virtual std::uint64_t size() const = 0;
  [[nodiscard]] virtual Permissions permissions() const = 0;
  /// Removes the file's permissions beyond `limit`, as far as the file system allows.
  virtual void restrict_to(const Permissions& limit) = 0;
  /// Fills `bytes`, and returns the number read, which is smaller only at the end of the file.
  [[nodiscard]] virtual std::size_t read(std::uint64_t offset, std::span<char> bytes) const = 0;
  /// After a failure any part of `bytes` may have been written.
  virtual void write(std::uint64_t offset, std::string_view bytes) = 0;
  virtual void truncate(std::uint64_t size) = 0;
  /// Makes all that was written survive a power cut.
  virtual void sync() = 0;
  /// Takes the file's exclusive lock until it is closed. Returns false if it is already held.
  [[nodiscard]] virtual bool try_lock() = 0;
  /// Whether another open file holds the lock. Asking never makes another's `try_lock` fail.
  [[nodiscard]] virtual bool is_locked() const = 0;
  /// Whether `path` still names this file.
  [[nodiscard]] virtual bool is_at(const std::string& path) const = 0;
};

/// Every call throws `Error` on failure.
class FileSystem {
 public:
  enum class Access : std::uint8_t { kRead, kWrite };

  /// Returns the operating system's file system.
  [[nodiscard]] static FileSystem& system();

  virtual ~FileSystem() = default;

  /// Returns null if there is no such file.
  [[nodiscard]] virtual std::unique_ptr<File> open(const std::string& path, Access access) = 0;
  /// Opens or creates `path` for writing, without truncating it. It will replace `target`, so it
  /// gets that file's permissions, or else `permissions` less the umask. Errors name `target`.
  [[nodiscard]] virtual std::unique_ptr<File> open_draft(const std::string& path,
                                                         const std::string& target,
                                                         const Permissions& permissions) = 0;
  /// Replaces `to` atomically and durably.
  virtual void rename(const std::string& from, const std::string& to) = 0;
  virtual void remove(const std::string& path) = 0;
  /// Returns the final target of `path` if it is a symbolic link, and otherwise `path`.
  [[nodiscard]] virtual std::string resolve(const std::string& path) = 0;
};

}  // namespace sufx
