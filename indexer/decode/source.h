// Where a document's bytes come from.
#pragma once

#include <sys/stat.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "indexer/base/error.h"
#include "indexer/io/descriptor.h"
#include "indexer/io/stop_request.h"
#include "sufx/range.h"

namespace sufx {

/// Bad input must not stop the other inputs, so a source does not throw for it: it ends early.
class Source {
 public:
  virtual ~Source() = default;

  /// The next bytes, as soon as there are any. They live until the next call. Empty at the end.
  [[nodiscard]] virtual std::string_view next() = 0;
  /// Whether `next` would return at once. It waits for that as `wait_for_input` does.
  [[nodiscard]] virtual bool wait(Timeout timeout, const StopRequest* stop) = 0;
  /// Whether a later run could read the same bytes again.
  [[nodiscard]] virtual bool is_repeatable() const = 0;
  /// Why it ended early, if it did.
  [[nodiscard]] virtual std::optional<Error> failure() const = 0;
  /// Something that will differ if the bytes ever do, as of before reading. Empty if unknown.
  [[nodiscard]] virtual std::string stamp() const = 0;
  /// If it gives the bytes of a regular file unchanged, that file, which can be read in any order.
  [[nodiscard]] virtual const Descriptor* file() const { return nullptr; }
};

[[nodiscard]] inline std::uint64_t nanoseconds(const timespec& time) {
  return static_cast<std::uint64_t>(time.tv_sec) * 1'000'000'000 +
         static_cast<std::uint64_t>(time.tv_nsec);
}

/// File times tick coarsely, so a file that changed during the present tick could change again
/// without showing it. This is its time of change, unless that is so.
[[nodiscard]] std::optional<std::int64_t> settled_change_time(const struct stat& status);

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

  /// When it was opened.
  [[nodiscard]] std::uint64_t size() const { return size_; }
  /// Has it give only these bytes of a regular file, whatever the descriptor's position.
  void restrict_to(std::uint64_t begin, std::uint64_t end) { range_ = {std::min(begin, end), end}; }

 private:
  Descriptor descriptor_;
  std::string name_;
  bool is_regular_ = false;
  std::optional<Error> failure_;
  std::string stamp_;
  std::uint64_t size_ = 0;
  std::uint64_t bytes_read_ = 0;
  std::optional<Range> range_;
  std::unique_ptr<char[]> buffer_;
};

}  // namespace sufx
