// The names that programs give to a log's earlier files. A name is only ever a hint: content
// decides whose text a file has.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "indexer/decode/packed_names.h"
#include "indexer/io/paths.h"

namespace sufx {

/// One way to read a file's name as that of a rotated log.
struct Rotation {
  /// The log's file name.
  std::string base;
  std::uint16_t count = 0;
  bool is_dated = false;
};

/// A count or a date follows the log's name or comes before its extension, as in `app.log.1`,
/// `app.log-20260302.gz` and `app-2026-03-02.log`. Folders are ignored.
[[nodiscard]] std::vector<Rotation> rotations_of(std::string_view path);

/// Whether the file name of `path` is one that a copy of the file at `log` might get: a rotated
/// name, a backup's name such as `app.log.bak`, or an archive's name without its extension.
[[nodiscard]] bool is_named_after(std::string_view path, std::string_view log);

}  // namespace sufx
