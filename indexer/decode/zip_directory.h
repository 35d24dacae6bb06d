// Checks the central directory that ends a zip archive. libarchive takes any directory near a
// file's end for the file's own. On a stream, it stops at the first directory and skips whatever it
// cannot read.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "indexer/decode/source.h"

namespace sufx {

/// Whether `file` ends with a directory whose offsets count from the file's start. This is false
/// for a truncated file and for concatenated archives.
[[nodiscard]] bool has_own_directory(const Descriptor& file);

/// Skips a directory and any NULs after it, reading `bytes` and then `source`, and leaves the start
/// of what follows in `bytes`. Returns the directory's entry count, or nothing if the directory is
/// truncated or damaged.
[[nodiscard]] std::optional<std::uint64_t> skip_directory(std::string& bytes, Source& source);

}  // namespace sufx
