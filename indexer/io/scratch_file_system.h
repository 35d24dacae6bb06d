// A file system in memory, for an index that is not to be stored unless someone saves it.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>

#include "indexer/io/file_system.h"

namespace sufx {

/// Locks always succeed, and syncing does nothing. Thread-safe. A `std::shared_ptr` must own the
/// file system, since its open files keep it alive.
class ScratchFileSystem final : public FileSystem,
                                public std::enable_shared_from_this<ScratchFileSystem> {
 public:
  /// Makes `path` a copy-on-write overlay of `base`. Only the first `changing` bytes are copied.
  /// The rest of `base` must never change, and appended bytes stay in memory.
  void overlay(const std::string& path, std::unique_ptr<File> base, std::size_t changing);

  [[nodiscard]] std::unique_ptr<File> open(const std::string& path, Access access) override;
  [[nodiscard]] std::unique_ptr<File> open_draft(const std::string& path, const std::string& target,
                                                 const Permissions& permissions) override;
  void rename(const std::string& from, const std::string& to) override;
  void remove(const std::string& path) override;
  [[nodiscard]] std::string resolve(const std::string& path) override { return path; }

 private:
  struct Contents;
  class Handle;

  std::mutex mutex_;
  std::map<std::string, std::shared_ptr<Contents>> files_;
};

}  // namespace sufx
