// Recognises new files whose text a log already has: copies and archives.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "indexer/logs/content.h"
#include "indexer/logs/log_store.h"

namespace sufx {

/// Compares some content with the recorded files of the logs.
struct Comparison {
  enum class Relation : std::uint8_t {
    kSame,
    /// The content is a proper prefix of the record's.
    kShorter,
    /// The record's content is a proper prefix of the content.
    kLonger,
  };

  /// Which log the file is named after: this one in the same folder, this one, none, or another.
  enum class Naming : std::uint8_t { kAfterItsNeighbour, kAfterIt, kAfterNone, kAfterAnother };

  struct Match {
    FileRef ref;
    Relation relation;
    /// The recorded file, if it still exists and has that content.
    std::optional<OpenLog> original{};
    Naming naming = Naming::kAfterNone;
  };

  /// Reads `content` to its end, if `whole` is set or a record that `is_candidate` accepts begins
  /// like it. The candidates' own files are first read to their ends. A stop ends the work early.
  Comparison(LogStore& store, const std::string& path, ContentReader& content, bool whole,
             const std::function<bool(FileRef)>& is_candidate);

  /// Sorted by naming, then by relation, and then longest and newest first.
  std::vector<Match> matches;
  /// The bytes of text that the content decodes to.
  std::uint64_t text_size = 0;
  bool is_stopped = false;
};

/// Whether `file` may hold what a recorded file grew to before it vanished. Logs often begin alike,
/// so a short record counts only if its file is still unaccounted for. A single line may be a
/// header, so it counts only if the file was rotated rather than just deleted.
[[nodiscard]] bool may_be_rest_of(const Comparison::Match& match, const OpenLog& file);

/// Whether `file` was last written no earlier than `time`.
[[nodiscard]] bool is_no_older(const OpenLog& file, std::uint64_t time);

[[nodiscard]] inline std::string copy_warning(const std::string& name, const Log& log) {
  return name + ": this is a copy of what " + log.name +
         " had, so its text is stored under that name";
}

/// Records that `file`, as of `size` and `modified`, has no text but that of `matches`.
void record_copy(LogStore& store, const OpenLog& file, std::uint64_t size, std::uint64_t modified,
                 const std::vector<Comparison::Match>& matches);

/// If the uncompressed `file` is a copy of some log's file, appends to that log the text that only
/// the copy has. Otherwise it returns `kForeign`, or `kLater` if it is too early to tell.
[[nodiscard]] Visit take_copy(LogStore& store, const OpenLog& file);

}  // namespace sufx
