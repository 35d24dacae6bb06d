// An index file as a store of checked blocks: reading them, appending them, and committing.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <functional>
#include <future>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "indexer/format/header.h"
#include "indexer/io/file_system.h"

namespace sufx {

/// Committed bytes never change, so a reader keeps the commit that it opened whatever a writer
/// does. A writer holds the file's lock, and what it has not committed is cut off when it closes.
///
/// Every call throws `Error` on failure. `read` may be called from many threads, also while one
/// appends.
class IndexFile {
 public:
  enum class Wait : std::uint8_t { kNo, kYes };

  [[nodiscard]] static std::unique_ptr<IndexFile> open(FileSystem& system, const std::string& path);
  /// Locks the index for appending. Returns null if there is no such file.
  [[nodiscard]] static std::unique_ptr<IndexFile> lock(FileSystem& system, const std::string& path);
  /// Starts a file that appears atomically at `path` on its first commit. Either there is no such
  /// file yet, or the caller has locked it as `replaced`. A new file grants at most `permissions`.
  [[nodiscard]] static std::unique_ptr<IndexFile> create(FileSystem& system,
                                                         const std::string& path,
                                                         const IndexFile* replaced = nullptr,
                                                         const Permissions& permissions = {});

  /// Throws if no index may have this path.
  static void check_path(const std::string& path);
  /// Makes the error for a missing index at `path`.
  [[nodiscard]] static Error missing(const std::string& path);

  IndexFile(const IndexFile&) = delete;
  IndexFile& operator=(const IndexFile&) = delete;
  ~IndexFile();

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] std::uint32_t version() const { return header_.version; }
  [[nodiscard]] FileSystem& system() const { return system_; }
  [[nodiscard]] Permissions permissions() const { return file_->permissions(); }
  void restrict_to(const Permissions& limit) { file_->restrict_to(limit); }
  /// The newest commit; none before the first.
  [[nodiscard]] const std::optional<Commit>& commit() const {
    return header_.slots[header_.newest()];
  }
  /// The file's length, including uncommitted appends.
  [[nodiscard]] std::uint64_t length() const { return length_; }

  [[nodiscard]] bool is_at(const std::string& path) const { return file_->is_at(path); }
  /// Whether `path()` still names this file.
  [[nodiscard]] bool is_in_place() const { return is_at(path_); }
  /// For a reader: whether some process has the lock.
  [[nodiscard]] bool has_writer() const { return file_->is_locked(); }
  /// For a reader: returns the file at its writer's `commit` and `length`. Throws if those belong
  /// to another file.
  [[nodiscard]] std::unique_ptr<IndexFile> as_of(const Commit& commit, std::uint64_t length) const;
  /// Returns a reader of the same bytes, whose reads throw once `stop` is requested.
  [[nodiscard]] std::unique_ptr<IndexFile> until(std::stop_token stop) const;
  /// For a writer: a reader of all that has been appended, which does not hold the lock.
  [[nodiscard]] std::unique_ptr<IndexFile> view();

  /// For a reader: the number of bytes that the file now has beyond the commit.
  [[nodiscard]] std::uint64_t uncommitted_bytes() const {
    const std::uint64_t committed = commit().value().length;
    return std::max(file_->size(), committed) - committed;
  }

  /// Returns a block, having checked that it lies in the file and matches its checksum.
  /// The result ends with `padding` more bytes, which are zeros.
  [[nodiscard]] std::string read(const BlockRef& block, std::size_t padding = 0) const;
  /// Checks both header slots and every committed byte. O(length).
  void check_bytes() const;

  // An append that fails has appended nothing.

  /// Appends a zstd frame of text.
  [[nodiscard]] BlockRef append_text(std::string_view frame);
  /// Appends `parts` as one block, in a frame that zstd skips.
  [[nodiscard]] BlockRef append_block(std::span<const std::string> parts);
  [[nodiscard]] BlockRef append_block(const std::string& bytes) {
    return append_block({&bytes, 1});
  }
  /// Appends a block of another file, checking it on the way, in constant memory.
  [[nodiscard]] BlockRef copy_block(const IndexFile& source, const BlockRef& block);

  /// Makes all appended blocks durable and visible, with `manifest` as their root. After a failure
  /// the file holds either this commit or the previous one, and accepts no more writes.
  void publish(const BlockRef& manifest, Wait wait);
  /// Waits for a background commit, and throws if it failed.
  void settle();
  /// Whether `settle` would return, or throw, at once.
  [[nodiscard]] bool is_settled() const;
  [[nodiscard]] bool has_pending_commit() const { return publishing_.valid(); }
  /// Syncs ahead of a commit, which is then quick.
  void sync() { file_->sync(); }
  /// Stops writing, so that closing does not truncate the uncommitted bytes.
  void keep_uncommitted() { writable_ = false; }

 private:
  using Sink = std::function<void(std::string_view)>;

  IndexFile(FileSystem& system, std::string path, std::shared_ptr<File> file);

  [[nodiscard]] std::unique_ptr<IndexFile> reader(std::shared_ptr<File> file, const Commit& commit,
                                                  std::uint64_t length) const;

  void load_header();
  [[noreturn]] void fail_to_read(std::uint64_t end, std::string_view what) const;
  void check_bounds(const BlockRef& block) const;
  [[nodiscard]] std::string read_exactly(std::uint64_t offset, std::size_t size,
                                         std::size_t padding = 0) const;
  /// Passes a range of the file to `sink` in pieces, and returns its checksum.
  [[nodiscard]] std::uint32_t stream(std::uint64_t begin, std::uint64_t end,
                                     const Sink& sink) const;
  [[nodiscard]] BlockRef append(std::string_view prefix,
                                const std::function<void(const Sink&)>& body);

  FileSystem& system_;
  std::string path_;
  std::shared_ptr<File> file_;
  std::shared_ptr<File> unlocked_;  // The same file, for views.
  std::stop_token stop_;
  Header header_;
  std::atomic<std::uint64_t> length_ = Header::kSize;
  std::uint32_t checksum_ = 0;
  std::string target_;  // The path that a draft takes on its first commit. Empty afterwards.
  bool writable_ = false;
  std::future<void> publishing_;
};

}  // namespace sufx
