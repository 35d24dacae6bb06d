// The offsets are those of PKWARE's APPNOTE, section 4.3.
#include "indexer/decode/zip_directory.h"

#include <algorithm>
#include <cstring>
#include <utility>

namespace sufx {
namespace {

constexpr std::string_view kZipEntry = "PK\1\2";
constexpr std::string_view kZipEnd = "PK\5\6";
constexpr std::string_view kZip64End = "PK\6\6";
constexpr std::string_view kZip64Locator = "PK\6\7";
constexpr std::size_t kZipEndSize = 22;
constexpr std::size_t kZip64LocatorSize = 20;

/// Reads a little-endian number of `size` bytes at `offset`. Missing bytes count as 0.
std::uint64_t field(std::string_view bytes, std::size_t offset, std::size_t size) {
  std::uint64_t value = 0;
  bytes = bytes.substr(std::min(offset, bytes.size()), size);
  std::memcpy(&value, bytes.data(), bytes.size());
  return value;
}

/// Returns the size of the directory record that `bytes` begins with, or 0 if there is none.
std::uint64_t record_size(std::string_view bytes) {
  if (bytes.starts_with(kZipEntry))
    return 46 + field(bytes, 28, 2) + field(bytes, 30, 2) + field(bytes, 32, 2);
  if (bytes.starts_with(kZipEnd)) return kZipEndSize + field(bytes, 20, 2);
  if (bytes.starts_with(kZip64End)) return 12 + field(bytes, 4, 2);
  return bytes.starts_with(kZip64Locator) ? kZip64LocatorSize : 0;
}

}  // namespace

bool has_own_directory(const Descriptor& file) {
  struct stat status {};
  if (fstat(file.get(), &status) != 0) return false;
  std::string tail(std::min<std::size_t>(static_cast<std::size_t>(status.st_size), 16 << 10), '\0');
  const std::uint64_t start = static_cast<std::uint64_t>(status.st_size) - tail.size();
  if (pread(file.get(), tail.data(), tail.size(), static_cast<off_t>(start)) != std::ssize(tail))
    return false;
  const std::size_t end = tail.rfind(kZipEnd);
  if (end == std::string::npos || end + record_size(tail.substr(end)) != tail.size()) return false;
  const std::size_t zip64_end = tail.rfind(kZip64End, end);
  if (end >= kZip64LocatorSize && tail.substr(end - kZip64LocatorSize).starts_with(kZip64Locator))
    return zip64_end != std::string::npos &&
           field(tail, end - kZip64LocatorSize + 8, 8) == start + zip64_end;
  return field(tail, end + 12, 4) + field(tail, end + 16, 4) == start + end;
}

std::optional<std::uint64_t> skip_directory(std::string& bytes, Source& source) {
  std::size_t at =
      std::min({bytes.find(kZipEntry), bytes.find(kZipEnd), bytes.find(kZip64End), bytes.size()});
  const auto fill = [&](std::size_t size) {
    for (std::string_view more; bytes.size() - at < size && !(more = source.next()).empty();)
      bytes.erase(0, std::exchange(at, 0)).append(more);
    return bytes.size() - at >= size;
  };
  std::uint64_t entries = 0;
  for (bool is_end = false; !is_end;) {
    fill(kZipEndSize);
    if (bytes.compare(at, kZipEntry.size(), kZipEntry) == 0) fill(46);
    const std::string_view record = std::string_view(bytes).substr(at);
    entries += record.starts_with(kZipEntry) ? 1U : 0U;
    is_end = record.starts_with(kZipEnd);
    const std::uint64_t size = record_size(record);
    if (size == 0 || !fill(size)) return std::nullopt;
    at += size;
  }
  while (fill(1) && bytes[at] == '\0') ++at;
  fill(8);
  bytes.erase(0, at);
  return entries;
}

}  // namespace sufx
