#include "indexer/input/open_log.h"
#include "indexer/decode/transcoder.h"
#include "indexer/decode/unpacker.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <system_error>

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

/// Takes what can be decoded for good off the front of `bytes`, and if `more` follow, whole lines.
std::string decode_piece(std::string_view head, bool is_first, bool more,
                         const InputOptions& options, std::string_view& bytes) {
  const bool is_raw = options.format == InputOptions::Format::kRaw;
  if (!is_raw && is_first && Encoding::may_become_mark(bytes)) return {};
  const Encoding encoding = is_raw ? Encoding() : Encoding::of(head, options.encoding);
  if (is_first) bytes.remove_prefix(std::min(encoding.mark_size, bytes.size()));
  // A newline is the first byte of a little-endian unit.
  const std::size_t tail = encoding.name == "UTF-16LE" ? 1 : 0;
  const std::size_t newline = more ? bytes.rfind('\n') : std::string_view::npos;
  if (newline != std::string_view::npos) bytes = bytes.substr(0, newline + 1 + tail);
  if (options.has_bare_cr && bytes.size() > tail && bytes[bytes.size() - 1 - tail] == '\r') {
    bytes.remove_suffix(1 + tail);  // An LF may be on its way.
  }
  std::string text;
  if (encoding.name.empty()) {
    text = bytes;
    bytes.remove_prefix(bytes.size());
  } else {
    Converter(encoding.name).convert(bytes, false, text);
  }
  if (options.has_bare_cr) end_lines_at_bare_cr(text);
  return text;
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

std::optional<std::string> OpenLog::read_on(LogFile& record, const InputOptions& options) const {
  // One read takes the last known bytes and the new ones, so no truncation can fall between them.
  const std::uint64_t known = std::min(record.offset, kSampled);
  const std::uint64_t wanted =
      std::clamp(size(), record.offset, record.offset + kReadSize) - record.offset;
  std::string bytes = read(record.offset - known, known + wanted);
  const std::string_view all = bytes;
  if (all.size() < known || checksum(all.substr(0, known)) != record.tail) return std::nullopt;
  if (all.size() == known) return std::string();
  std::string_view unread = all.substr(known);
  std::string text = decode_piece(read(0, Encoding::kHead), record.offset == 0, wanted == kReadSize,
                                  options, unread);
  const auto end = static_cast<std::size_t>(unread.data() - all.data());
  if (record.offset < kSampled) record.head = checksum(all.substr(0, std::min(end, kSampled)));
  record.tail = checksum(all.substr(0, end).substr(end - std::min(end, kSampled)));
  record.offset += end - known;
  record.modified = modified();
  return text;
}

bool OpenLog::is_packed() const { return Unpacker::unpacks(read(0, 8)); }

bool OpenLog::is_start_of(const OpenLog* other) const {
  const std::uint64_t bytes = size();
  return bytes == 0 || (other != nullptr && other->continues(read_to(bytes)));
}

}  // namespace sufx
