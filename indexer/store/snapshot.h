// An immutable state of an index: a commit, and what its writer has added since.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "ds/packed/types.h"
#include "indexer/format/manifest.h"
#include "indexer/store/frame_text.h"
#include "indexer/store/layered_table.h"
#include "sufx/tree_types.h"

namespace sufx {

/// A tree that a writer is growing, in this process or another. It may be behind the text that a
/// reader knows of, or ahead of it, or gone.
class LiveTree {
 public:
  /// A search blocks the tree's growth, so it is kept short. Longer patterns cover no text.
  static constexpr std::size_t kLongestPattern = 4096;
  static constexpr Rank kMostEnds = 1024;

  struct Answer {
    /// The length of the text that the answer covers. The caller scans the rest.
    Position covered = 0;
    Rank count = 0;
    /// Where the occurrences end, ascending, unless there are too many.
    std::optional<std::vector<Position>> ends;
  };

  virtual ~LiveTree() = default;

  /// Searches the first `limit` bytes, or as many of them as it can. `most_ends` is 0 to count.
  [[nodiscard]] virtual Answer search(std::string_view pattern, Position limit,
                                      Rank most_ends) const = 0;
  [[nodiscard]] virtual TreeFigures figures() const = 0;
};

/// A segment that is not in the file yet.
struct OpenSegment {
  std::uint64_t start = 0;
  std::uint32_t size = 0;
  bool splits_line = false;
  std::shared_ptr<const LiveTree> tree;
};

/// What a writer has only in memory.
struct Unwritten {
  /// Catalogue records, oldest first.
  std::vector<std::shared_ptr<const MemoryLayer>> records;
  /// The text after the last frame. Null if there is none.
  std::shared_ptr<const FrameText> text;
  /// The open segments, which follow the stored segments without gaps.
  std::vector<OpenSegment> segments;
};

/// Later writes are not visible through a snapshot, and any number of threads may share one.
struct Snapshot {
  /// Reads the manifest of the file's last commit, and nothing per document or page. A file without
  /// a commit gives an empty snapshot.
  [[nodiscard]] static Snapshot of_last_commit(const std::shared_ptr<const IndexFile>& file) {
    if (!file->commit()) return {file};
    return {file, Manifest::decode(file->read(file->commit()->manifest), file->path())};
  }

  std::shared_ptr<const IndexFile> file;
  Manifest manifest;
  Unwritten unwritten;

  /// Returns the same snapshot, whose reads of the file throw once `stop` is requested.
  [[nodiscard]] Snapshot until(const std::stop_token& stop) && {
    if (stop.stop_possible()) file = file->until(stop);
    return std::move(*this);
  }
};

}  // namespace sufx
