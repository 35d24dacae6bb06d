// Checking the central directory that ends a zip archive. libarchive takes any directory near a
// file's end for the file's own, and on a stream it stops at the first and skips what it cannot
// read.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "indexer/decode/source.h"

namespace sufx {

/// Whether `file` ends with a directory whose offsets count from the file's start. That is not so
/// if it is cut, or is several archives in a row.
[[nodiscard]] bool has_own_directory(const Descriptor& file);

/// Reads on from `bytes` into `source`, through a directory and any NULs after it, and leaves in
/// `bytes` the start of what follows. Returns how many entries it lists, or none if it is cut or
/// damaged.
[[nodiscard]] std::optional<std::uint64_t> skip_directory(std::string& bytes, Source& source);

}  // namespace sufx
