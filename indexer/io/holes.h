// Sparse files, whose holes read as NULs and take no space.
#pragma once

#include <cstdint>
#include <string>

#include "indexer/io/descriptor.h"

namespace sufx {

/// Whether `size` bytes, of which `data` are stored, are not worth reading: the holes are 16 MiB or
/// more, and larger than the data. A file such as lastlog can have terabytes of them.
[[nodiscard]] inline bool is_mostly_holes(std::uint64_t data, std::uint64_t size) {
  return size >= data + (16 << 20) && size - data > data;
}

/// Applies that test to a file's bytes from `offset` on. It preserves the descriptor's position.
[[nodiscard]] bool is_mostly_holes(const Descriptor& file, std::uint64_t offset);

/// Returns the first offset at or after `offset` that is not in a hole, or the file's size. Returns
/// `offset` if the file system cannot tell. It moves the descriptor's position.
[[nodiscard]] std::uint64_t skip_hole(const Descriptor& file, std::uint64_t offset);

[[nodiscard]] inline std::string sparse_file_warning(const std::string& name) {
  return name +
         ": left out, since it is a sparse file that is mostly holes; `Format::kRaw` reads it";
}

}  // namespace sufx
