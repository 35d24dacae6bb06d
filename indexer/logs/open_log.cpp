#include "indexer/logs/open_log.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <system_error>

#include "indexer/decode/members.h"
#include "indexer/io/holes.h"
#include "indexer/logs/content.h"

namespace sufx {
namespace {

constexpr std::uint64_t kReadSize = 64 << 10;
constexpr std::uint64_t kSampled = Fingerprint::kSampled;

[[noreturn]] void fail(const char* action) {
  throw std::system_error(errno, std::generic_category(), action);
}

}  // namespace

std::optional<OpenLog> OpenLog::at(const std::string& path) {
  Descriptor descriptor = FileSource::open(path);
  if (!descriptor.is_open() && (errno == ENOENT || errno == ENOTDIR)) return std::nullopt;
  if (!descriptor.is_open()) fail("cannot open");
  struct statx status {};
  if (statx(descriptor.get(), "", AT_EMPTY_PATH, STATX_BASIC_STATS | STATX_BTIME, &status) != 0)
    fail("cannot examine");
  if (!S_ISREG(status.stx_mode)) throw std::system_error(ESPIPE, std::generic_category());
  OpenLog file(std::move(descriptor), path);
  file.device_ = {status.stx_dev_major, status.stx_dev_minor};
  file.identity_.inode = status.stx_ino;
  if ((status.stx_mask & STATX_BTIME) != 0)
    file.identity_.born = nanoseconds({status.stx_btime.tv_sec, status.stx_btime.tv_nsec});
  return file;
}

std::optional<OpenLog> OpenLog::if_readable(const std::string& path) {
  try {
    return at(path);
  } catch (const std::system_error&) {
    return std::nullopt;
  }
}

struct stat OpenLog::status() const {
  struct stat result {};
  if (fstat(descriptor_->get(), &result) != 0) fail("cannot examine");
  return result;
}

std::uint64_t OpenLog::modified() const { return nanoseconds(status().st_mtim); }

std::uint64_t OpenLog::changed() const {
  return static_cast<std::uint64_t>(settled_change_time(status()).value_or(0));
}

bool OpenLog::is_younger_than(std::chrono::nanoseconds time) const {
  return std::chrono::abs(std::chrono::system_clock::now().time_since_epoch() -
                          std::chrono::nanoseconds(modified())) < time;
}

std::string OpenLog::read(std::uint64_t offset, std::uint64_t size) const {
  std::string bytes(size, '\0');
  const ssize_t got = uninterrupted(
      [&] { return pread(descriptor_->get(), bytes.data(), size, static_cast<off_t>(offset)); });
  if (got < 0) fail("cannot read");
  bytes.resize(static_cast<std::size_t>(got));
  return bytes;
}

FileSource OpenLog::source(std::uint64_t begin, std::uint64_t end) const {
  FileSource source(Descriptor(dup(descriptor_->get())), path_);
  source.restrict_to(begin, std::min(end, source.size()));
  return source;
}

bool OpenLog::is_packed() const { return Members::is_packed(read(0, ArchiveSniffer::kHead)); }

bool OpenLog::is_mostly_holes_from(std::uint64_t offset) const {
  return is_mostly_holes(*descriptor_, offset);
}

std::uint64_t OpenLog::content_start(const InputOptions& options) const {
  if (options.format == InputOptions::Format::kRaw || read(0, 1) != std::string(1, '\0')) return 0;
  for (std::uint64_t nuls = 0;;) {
    nuls = skip_hole(*descriptor_, nuls);
    const std::string bytes = read(nuls, kReadSize);
    const std::size_t more = std::min(bytes.find_first_not_of('\0'), bytes.size());
    nuls += more;
    if (more < kReadSize) return hole_size(nuls, read(nuls, DecodedPiece::kHead));
  }
}

LogFile OpenLog::sample(std::uint64_t start, std::uint64_t end) const {
  const std::uint64_t size = std::max(start, end) - start;
  const std::uint64_t sampled = std::min(size, kSampled);
  LogFile record{.identity = identity_, .start = start, .modified = modified()};
  extend(record.content, {}, read(start, sampled));
  record.content.size = size;
  record.content.tail = checksum(read(record.end() - sampled, sampled));
  if (size > sampled) record.content.sum.reset();
  return record;
}

bool OpenLog::continues(const LogFile& record) const {
  if (record.content.size == 0) return true;
  const Fingerprint now = sample(record.start, record.end()).content;
  return size() >= record.end() && now.head == record.content.head &&
         now.tail == record.content.tail;
}

std::optional<DecodedPiece> OpenLog::read_on(LogFile& record, const InputOptions& options) const {
  Fingerprint& content = record.content;
  if (content.size == 0) {
    record.audited = changed();
    record.start = content_start(options);
  }
  // Read the last known bytes and the new ones together, so no truncation can fall between them.
  const std::uint64_t known = std::min(content.size, kSampled);
  const std::uint64_t wanted =
      std::clamp(size(), record.end(), record.end() + kReadSize) - record.end();
  const std::string bytes = read(record.end() - known, known + wanted);
  const std::string_view all = bytes;
  if (all.size() < known || checksum(all.substr(0, known)) != content.tail) return std::nullopt;
  const std::string head =
      content.size < kSampled ? bytes.substr(0, kSampled) : read(record.start, kSampled);
  if (checksum(std::string_view(head).substr(0, known)) != content.head) return std::nullopt;
  // A hole may have appeared since we looked for one.
  if (all.size() == known || (content.size == 0 && record.start != content_start(options)))
    return DecodedPiece();
  DecodedPiece piece =
      DecodedPiece::of(std::string_view(head).substr(0, DecodedPiece::kHead), content.size,
                       all.substr(known), wanted == kReadSize, options);
  extend(content, all.substr(0, known), all.substr(known, piece.taken));
  record.modified = modified();
  return piece;
}

}  // namespace sufx
