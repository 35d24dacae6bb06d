#include "indexer/io/holes.h"

#include <algorithm>

namespace sufx {

std::uint64_t skip_hole(const Descriptor& file, std::uint64_t offset) {
  off_t data = lseek(file.get(), static_cast<off_t>(offset), SEEK_DATA);
  if (data < 0 && errno == ENXIO) data = lseek(file.get(), 0, SEEK_END);
  return data < 0 ? offset : std::max(offset, static_cast<std::uint64_t>(data));
}

bool is_mostly_holes(const Descriptor& file, std::uint64_t offset) {
  struct stat status {};
  if (fstat(file.get(), &status) != 0 || !S_ISREG(status.st_mode)) return false;
  const auto size = static_cast<std::uint64_t>(status.st_size);
  if (offset >= size || !is_mostly_holes(0, size - offset)) return false;
  // A compressing file system also reports few blocks, so only seeking the holes is conclusive.
  if (!is_mostly_holes(static_cast<std::uint64_t>(status.st_blocks) * 512, size)) return false;
  const off_t position = lseek(file.get(), 0, SEEK_CUR);
  std::uint64_t data = 0;
  for (std::uint64_t at = skip_hole(file, offset); at < size;) {
    const off_t hole = lseek(file.get(), static_cast<off_t>(at), SEEK_HOLE);
    const std::uint64_t end =
        hole > static_cast<off_t>(at) ? static_cast<std::uint64_t>(hole) : size;
    data += end - at;
    at = skip_hole(file, end);
  }
  lseek(file.get(), position, SEEK_SET);
  return is_mostly_holes(data, size - offset);
}

}  // namespace sufx
