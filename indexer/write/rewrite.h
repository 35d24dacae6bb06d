// Writing an index afresh from others: snapshots, merging and compaction.
//
// The result replaces its file in one step or not at all, and readers of the old file go on
// undisturbed. A file that is not an index is never replaced. Every call throws `Error`.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "indexer/format/index.h"
#include "indexer/write/options.h"

namespace sufx {

enum class Keep : std::uint8_t {
  kEverything,
  /// Live documents and their older versions.
  kReadable,
  kLive,
};

/// Replaces an index that the caller has locked. `index` goes on showing the old file.
void rewrite(const Index& index, Keep keep, const WriteOptions& options);

/// Drops removed documents, older versions and dead space.
void compact(const std::string& path, const WriteOptions& options = {});

/// Writes to `out` what can be read in the last commits of `inputs`, which may have writers and
/// may include `out`. One input makes a snapshot. Of live documents with the same name and text
/// the first is kept; if their texts differ, nothing is written.
void merge(const std::string& out, std::span<const std::string> inputs,
           const WriteOptions& options = {});

}  // namespace sufx
