// Where a document's bytes come from.
#pragma once

#include <sys/stat.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "indexer/base/error.h"
#include "indexer/io/descriptor.h"
#include "indexer/io/stop_request.h"
#include "indexer/time/text_age.h"
#include "sufx/range.h"

namespace sufx {

/// Bad input must not stop the other inputs, so a source ends early instead of throwing.
class Source {
 public:
  virtual ~Source() = default;

  /// Returns the next bytes as soon as any arrive, or "" at the end. They last until the next call.
  [[nodiscard]] virtual std::string_view next() = 0;
  /// Waits, as `wait_for_input` does, until `next` would not block. Returns whether that is so.
  [[nodiscard]] virtual bool wait(Timeout timeout, const StopRequest* stop) = 0;
  /// Whether a later run could read the same bytes again.
  [[nodiscard]] virtual bool is_repeatable() const = 0;
  /// Returns the reason why the source ended early, if it did.
  [[nodiscard]] virtual std::optional<Error> failure() const = 0;
  /// Returns a value, taken before reading, that changes whenever the bytes do, or "" if unknown.
  [[nodiscard]] virtual std::string stamp() const = 0;
  /// Returns the file, for random access, if the source yields a regular file's bytes unchanged.
  [[nodiscard]] virtual const Descriptor* file() const { return nullptr; }
};

[[nodiscard]] inline std::uint64_t nanoseconds(const timespec& time) {
  return static_cast<std::uint64_t>(time.tv_sec) * 1'000'000'000 +
         static_cast<std::uint64_t>(time.tv_nsec);
}

/// Returns the file's status change time, or nothing if that lies in the current clock tick. File
/// times are coarse, so such a file could change again without getting a new time.
[[nodiscard]] std::optional<std::int64_t> settled_change_time(const struct stat& status);

/// Returns a value that changes whenever a regular file's bytes do, or "" if none can be trusted.
[[nodiscard]] std::string stamp_of(const struct stat& status);

/// Returns a path that leads to what an open descriptor reads.
[[nodiscard]] inline std::string stream_path(int descriptor) {
  return descriptor == STDIN_FILENO ? "/dev/stdin" : "/dev/fd/" + std::to_string(descriptor);
}

/// A file, pipe or device.
class FileSource final : public Source {
 public:
  /// Opens `path` for reading without waiting for a pipe's other end. On failure, see `errno`.
  [[nodiscard]] static Descriptor open(const std::string& path);

  explicit FileSource(const std::string& path) : FileSource(open(path), path) {}
  /// If `descriptor` is not open, `errno` says why.
  FileSource(Descriptor descriptor, std::string_view name);
  /// Reads a duplicate of `descriptor`.
  [[nodiscard]] static FileSource stream(int descriptor) {
    return {Descriptor(dup(descriptor)),
            descriptor == STDIN_FILENO ? "standard input" : stream_path(descriptor)};
  }

  [[nodiscard]] std::string_view next() override;
  [[nodiscard]] bool wait(Timeout timeout, const StopRequest* stop) override {
    return failure_ || is_regular_ || wait_for_input(descriptor_.get(), timeout, stop);
  }
  [[nodiscard]] bool is_repeatable() const override { return is_regular_ || failure_; }
  [[nodiscard]] std::optional<Error> failure() const override { return failure_; }
  [[nodiscard]] std::string stamp() const override { return stamp_; }
  [[nodiscard]] const Descriptor* file() const override {
    return is_regular_ ? &descriptor_ : nullptr;
  }

  /// Returns the size that the file had when it was opened.
  [[nodiscard]] std::uint64_t size() const { return size_; }
  /// Returns a regular file's times of modification and of its last change. Unlike the clock, these
  /// make two indexes of the same files equal.
  [[nodiscard]] std::optional<TextAge> age() const { return age_; }
  /// Makes a regular file's bytes come again from the first.
  void rewind();
  /// Restricts the source to these bytes of a regular file, whatever the descriptor's position.
  void restrict_to(std::uint64_t begin, std::uint64_t end) { range_ = {std::min(begin, end), end}; }

 private:
  Descriptor descriptor_;
  std::string name_;
  bool is_regular_ = false;
  std::optional<Error> failure_;
  std::string stamp_;
  std::optional<TextAge> age_;
  std::uint64_t size_ = 0;
  std::uint64_t bytes_read_ = 0;
  std::optional<Range> range_;
  std::unique_ptr<char[]> buffer_;
};

}  // namespace sufx
