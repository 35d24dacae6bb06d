// Everything that index files need of a file system. Tests put a failing one in its place.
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
  /// Takes away what it grants beyond `limit`, as far as the file system allows.
  virtual void restrict_to(const Permissions& limit) = 0;
  /// Fills `bytes` and returns its size, or less at the end of the file.
  [[nodiscard]] virtual std::size_t read(std::uint64_t offset, std::span<char> bytes) const = 0;
  /// After a failure any part of `bytes` may have been written.
  virtual void write(std::uint64_t offset, std::string_view bytes) = 0;
  virtual void truncate(std::uint64_t size) = 0;
  /// Makes all that was written survive a power cut.
  virtual void sync() = 0;
  /// Takes the file's exclusive lock until it is closed. False if another holds it.
  [[nodiscard]] virtual bool try_lock() = 0;
  /// Whether another holds the lock. Asking does not disturb anyone who takes it.
  [[nodiscard]] virtual bool is_locked() const = 0;
  /// Whether `path` still names this file.
  [[nodiscard]] virtual bool is_at(const std::string& path) const = 0;
};

/// Every call throws `Error` on failure.
class FileSystem {
 public:
  enum class Access : std::uint8_t { kRead, kWrite };

  /// The operating system's.
  [[nodiscard]] static FileSystem& system();

  virtual ~FileSystem() = default;

  /// Null if there is no such file.
  [[nodiscard]] virtual std::unique_ptr<File> open(const std::string& path, Access access) = 0;
  /// Opens `path` for writing as it is, or makes it. It is to replace `target`, so it gets that
  /// file's permissions, or if there is none `permissions` less the umask. Errors name `target`.
  [[nodiscard]] virtual std::unique_ptr<File> open_draft(const std::string& path,
                                                         const std::string& target,
                                                         const Permissions& permissions) = 0;
  /// Replaces `to` in one step, and makes that survive a power cut.
  virtual void rename(const std::string& from, const std::string& to) = 0;
  virtual void remove(const std::string& path) = 0;
  /// Where `path` leads if it is a symbolic link, and otherwise `path`.
  [[nodiscard]] virtual std::string resolve(const std::string& path) = 0;
};

}  // namespace sufx
