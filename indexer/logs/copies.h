// Files that are new to us and yet have text that a log has: copies, and archives.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "indexer/logs/content.h"
#include "indexer/logs/log_store.h"

namespace sufx {

/// How some content stands to that of the logs' files.
struct Comparison {
  enum class Relation : std::uint8_t {
    kSame,
    /// The content is a beginning of the record's.
    kShorter,
    /// The record's content is a beginning of it.
    kLonger,
  };

  /// What the name of the content's file says of a log.
  enum class Naming : std::uint8_t { kAfterItsNeighbour, kAfterIt, kAfterNone, kAfterAnother };

  struct Match {
    FileRef ref;
    Relation relation;
    /// The recorded file, if it still exists and has that content.
    std::optional<OpenLog> original{};
    Naming naming = Naming::kAfterNone;
  };

  /// Reads `content` to its end, unless no record that `is_candidate` begins like it and it is not
  /// wanted `whole`. The candidates' own files are first read to their ends. A stop ends it early.
  Comparison(LogStore& store, const std::string& path, ContentReader& content, bool whole,
             const std::function<bool(FileRef)>& is_candidate);

  /// By naming, then by relation, and then the longest and newest first.
  std::vector<Match> matches;
  /// The bytes of text that the content decodes to.
  std::uint64_t text_size = 0;
  bool is_stopped = false;
};

/// Whether the content of `file` may be what a recorded file grew to before it went. Logs often
/// begin alike, so short content says that only of a file that is still unaccounted for. A single
/// line may be a header, and says it only of a file that was rotated rather than just deleted.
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

/// If the plain `file` is a copy of some log's file, appends to that log what only the copy has.
/// Otherwise it is foreign.
[[nodiscard]] Visit take_copy(LogStore& store, const OpenLog& file);

}  // namespace sufx
