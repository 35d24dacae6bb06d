// Writing an index afresh from others: snapshots, merging and compaction.
//
// The result replaces its file in one step or not at all, and readers of the old file go on
// undisturbed. A file that is not an index is never replaced. Every call throws `Error`.
#pragma once

#include <functional>
#include <span>
#include <string>

#include "indexer/store/index_reader.h"
#include "indexer/write/settings.h"

namespace sufx {

/// Drops removed documents, older versions and dead space, and lays documents that grew side by
/// side out one after another. With `recut`, segments far from `options.segment_size` are rebuilt.
void compact(const std::string& path, const WriteSettings& options, bool recut = false);

/// Writes to `out` all that can be read in `input`, including what a running writer has published.
void snapshot(const std::string& input, const std::string& out, const WriteSettings& options);

/// Copies an open index likewise. If `out` exists, `check` runs once it is locked, and may throw.
void snapshot(const IndexReader& input, const std::string& out, const WriteSettings& options,
              const std::function<void()>& check);

/// Copies several inputs likewise. Of live documents with the same name and text, the first is
/// kept. Nothing is written if their texts differ, or if `out` has a document that no input has.
void merge(const std::string& out, std::span<const std::string> inputs,
           const WriteSettings& options);

}  // namespace sufx
