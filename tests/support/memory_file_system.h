// A file system in memory that can fail, or lose power, at any call.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "indexer/io/file_system.h"
#include "tests/support/texts.h"

namespace sufx::test {

class MemoryFileSystem final : public FileSystem {
 public:
  enum class Fault : std::uint8_t {
    /// One call fails.
    kOnce,
    /// That call and all later ones fail, as they do for a process that has died.
    kFromThenOn,
  };

  /// Makes the call fail that comes after `calls` more. A failed write or rename may be half done.
  void fail_after(std::size_t calls, Fault fault);
  void stop_failing() { countdown_.reset(); }
  [[nodiscard]] bool has_failed() const { return has_failed_; }
  /// Runs `watch` before each call, except those that it makes itself.
  void before_each_call(std::function<void()> watch) { watch_ = std::move(watch); }

  /// What a power cut now might leave: each change since a file's last sync is kept, lost or torn.
  [[nodiscard]] std::unique_ptr<MemoryFileSystem> after_power_cut(Random& random) const;

  [[nodiscard]] std::string contents(const std::string& path) const;
  void set_contents(const std::string& path, std::string bytes);
  [[nodiscard]] std::vector<std::string> names() const;
  [[nodiscard]] std::uint64_t bytes_read() const { return bytes_read_; }
  [[nodiscard]] std::uint64_t bytes_written() const { return bytes_written_; }

  [[nodiscard]] std::unique_ptr<File> open(const std::string& path, Access access) override;
  [[nodiscard]] std::unique_ptr<File> open_draft(const std::string& path, const std::string& target,
                                                 const Permissions& permissions) override;
  void rename(const std::string& from, const std::string& to) override;
  void remove(const std::string& path) override;
  [[nodiscard]] std::string resolve(const std::string& path) override { return path; }

 private:
  class OpenFile;
  struct Node;
  using Directory = std::map<std::string, std::shared_ptr<Node>>;

  /// Counts a call, and throws if it is to fail, after doing `partly`.
  [[nodiscard]] std::unique_lock<std::recursive_mutex> call(
      const std::function<void()>& partly = {});

  std::recursive_mutex mutex_;
  Directory directory_;
  Directory synced_directory_;
  std::optional<std::size_t> countdown_;
  Fault fault_ = Fault::kOnce;
  bool has_failed_ = false;
  std::function<void()> watch_;
  std::uint64_t bytes_read_ = 0;
  std::uint64_t bytes_written_ = 0;
};

}  // namespace sufx::test
