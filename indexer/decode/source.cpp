#include "indexer/decode/source.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <chrono>

#include "indexer/format/bytes.h"

namespace sufx {
namespace {

constexpr std::size_t kBuffer = 64 << 10;

}  // namespace

std::string stamp_of(const struct stat& status) {
  if (!S_ISREG(status.st_mode) || !settled_change_time(status)) return {};
  const std::uint64_t changed = nanoseconds(status.st_ctim);
  ByteWriter stamp;
  stamp.number(static_cast<std::uint64_t>(status.st_size)).number(status.st_ino).number(changed);
  return stamp.number(nanoseconds(status.st_mtim) ^ changed).take();
}

std::optional<std::int64_t> settled_change_time(const struct stat& status) {
  const std::chrono::milliseconds tick(status.st_ctim.tv_nsec == 0 ? 2000 : 20);
  const std::chrono::nanoseconds changed(nanoseconds(status.st_ctim));
  if (changed + tick > std::chrono::system_clock::now().time_since_epoch()) return std::nullopt;
  return changed.count();
}

Descriptor FileSource::open(const std::string& path) {
  return Descriptor(uninterrupted(
      [&] { return ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK); }));
}

FileSource::FileSource(Descriptor descriptor, std::string_view name)
    : descriptor_(std::move(descriptor)), name_(name) {
  struct stat status {};
  if (!descriptor_.is_open() || fstat(descriptor_.get(), &status) != 0) {
    failure_ = errno_error(name, "open", errno);
    return;
  }
  is_regular_ = S_ISREG(status.st_mode);
  stamp_ = stamp_of(status);
  if (is_regular_)
    age_ = {status.st_mtime, std::chrono::milliseconds(nanoseconds(status.st_ctim) / 1'000'000)};
  size_ = static_cast<std::uint64_t>(status.st_size);
}

void FileSource::rewind() {
  bytes_read_ = 0;
  if (!range_ && lseek(descriptor_.get(), 0, SEEK_SET) < 0)
    failure_ = errno_error(name_, "read", errno);
}

std::string_view FileSource::next() {
  if (failure_) return {};
  if (!buffer_) buffer_ = std::make_unique_for_overwrite<char[]>(kBuffer);
  for (;;) {
    const std::uint64_t at = range_ ? range_->begin + bytes_read_ : 0;
    const ssize_t got = range_ ? pread(descriptor_.get(), buffer_.get(),
                                       std::min(kBuffer, range_->end - at), static_cast<off_t>(at))
                               : read(descriptor_.get(), buffer_.get(), kBuffer);
    if (got >= 0) {
      bytes_read_ += static_cast<std::uint64_t>(got);
      // Files in procfs and sysfs report a false size, and their times are meaningless too.
      if (got == 0 && bytes_read_ != size_) stamp_.clear();
      return {buffer_.get(), static_cast<std::size_t>(got)};
    }
    if (errno == EAGAIN) {
      static_cast<void>(wait(std::nullopt, nullptr));
    } else if (errno != EINTR) {
      failure_ = errno_error(name_, "read", errno);
      return {};
    }
  }
}

}  // namespace sufx
