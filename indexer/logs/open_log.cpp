#include "indexer/logs/open_log.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <system_error>

#include "indexer/decode/unpacker.h"
#include "indexer/io/source.h"

namespace sufx {
namespace {

constexpr std::uint64_t kReadSize = 64 << 10;
constexpr std::uint64_t kSampled = LogFile::kSampled;

[[noreturn]] void fail(const char* action) {
  throw std::system_error(errno, std::generic_category(), action);
}

struct statx status_of(const Descriptor& descriptor) {
  struct statx status {};
  if (statx(descriptor.get(), "", AT_EMPTY_PATH, STATX_BASIC_STATS | STATX_BTIME, &status) != 0)
    fail("cannot examine");
  return status;
}

std::uint64_t nanoseconds(const statx_timestamp& time) {
  return static_cast<std::uint64_t>(time.tv_sec) * 1'000'000'000 + time.tv_nsec;
}

}  // namespace

std::optional<OpenLog> OpenLog::at(const std::string& path) {
  Descriptor descriptor = FileSource::open(path);
  if (!descriptor.is_open() && (errno == ENOENT || errno == ENOTDIR)) return std::nullopt;
  if (!descriptor.is_open()) fail("cannot open");
  const struct statx status = status_of(descriptor);
  if (!S_ISREG(status.stx_mode)) throw std::system_error(ESPIPE, std::generic_category());
  // A new file often gets the inode of one just deleted. Its time of birth tells them apart.
  return OpenLog(std::move(descriptor), status.stx_ino,
                 (status.stx_mask & STATX_BTIME) != 0 ? nanoseconds(status.stx_btime) : 0);
}

std::uint64_t OpenLog::size() const { return status_of(*descriptor_).stx_size; }

std::uint64_t OpenLog::modified() const { return nanoseconds(status_of(*descriptor_).stx_mtime); }

std::string OpenLog::read(std::uint64_t offset, std::uint64_t size) const {
  std::string bytes(size, '\0');
  const ssize_t got = uninterrupted(
      [&] { return pread(descriptor_->get(), bytes.data(), size, static_cast<off_t>(offset)); });
  if (got < 0) fail("cannot read");
  bytes.resize(static_cast<std::size_t>(got));
  return bytes;
}

LogFile OpenLog::read_to(std::uint64_t offset) const {
  const std::uint64_t sampled = std::min(offset, kSampled);
  LogFile record = unread();
  record.offset = offset;
  record.head = checksum(read(0, sampled));
  record.tail = checksum(read(offset - sampled, sampled));
  record.modified = modified();
  return record;
}

bool OpenLog::starts_like(const LogFile& record) const {
  return checksum(read(0, std::min(record.offset, kSampled))) == record.head;
}

bool OpenLog::continues(const LogFile& record) const {
  const LogFile now = read_to(record.offset);
  return size() >= record.offset && now.head == record.head && now.tail == record.tail;
}

std::optional<DecodedPiece> OpenLog::read_on(LogFile& record, const InputOptions& options) const {
  // One read takes the last known bytes and the new ones, so no truncation can fall between them.
  const std::uint64_t known = std::min(record.offset, kSampled);
  const std::uint64_t wanted =
      std::clamp(size(), record.offset, record.offset + kReadSize) - record.offset;
  std::string bytes = read(record.offset - known, known + wanted);
  const std::string_view all = bytes;
  if (all.size() < known || checksum(all.substr(0, known)) != record.tail) return std::nullopt;
  if (all.size() == known) return DecodedPiece();
  DecodedPiece piece = DecodedPiece::of(read(0, DecodedPiece::kHead), record.offset,
                                        all.substr(known), wanted == kReadSize, options);
  const std::size_t end = known + piece.taken;
  if (record.offset < kSampled) record.head = checksum(all.substr(0, std::min(end, kSampled)));
  record.tail = checksum(all.substr(0, end).substr(end - std::min(end, kSampled)));
  record.offset += end - known;
  record.modified = modified();
  return piece;
}

bool OpenLog::is_packed() const { return Unpacker::unpacks(read(0, 8)); }

bool OpenLog::is_start_of(const OpenLog* other) const {
  const std::uint64_t bytes = size();
  return bytes == 0 || (other != nullptr && other->continues(read_to(bytes)));
}

}  // namespace sufx
