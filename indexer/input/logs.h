// Followed documents: each goes on through all the files that have had its name.
#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "indexer/input/open_log.h"
#include "indexer/input/tally.h"
#include "indexer/write/writer.h"

namespace sufx {

/// The index records each file of a log and how far it is read, in the same commit as that text.
/// So whether a rotation happens while we watch or while no process runs, the old file is found by
/// its identity and read to its end, and it is not taken for a new log under its new name.
///
/// What is wrong with a log goes to the tally. Calls throw as `Writer` does.
class Logs {
 public:
  /// Both arguments outlive it. If `following`, every file that is visited becomes a log, and files
  /// stay open, so that they can be finished even if they are moved away or deleted.
  Logs(Writer& writer, Tally& tally, bool following);

  enum class Visit : std::uint8_t {
    /// It has nothing to do with any log.
    kForeign,
    kDone,
    /// There is more, but it is another file's turn.
    kUnfinished,
  };

  /// Reads what is new at `path`, and first what its earlier files still have.
  Visit visit(const std::string& path);

  /// Reads on in open files that have lost their name, and closes them once they have long been
  /// quiet. Returns whether any is left.
  bool visit_nameless();

 private:
  struct Log {
    std::string name;
    DocumentId id;
    std::vector<LogFile> files;             // Oldest first, and never empty.
    std::map<std::uint64_t, OpenLog> open;  // By serial.
    std::optional<Ingested::Change> counted;
  };
  /// One file of one log.
  using Place = std::pair<Log*, std::uint64_t>;

  Visit examine(const std::string& path);
  Visit update(Log& log, std::optional<OpenLog> file, std::uint64_t budget);
  Place adopt(Log& log, const OpenLog& file, std::optional<Place> known, const LogFile* lost);
  void start_log(const std::string& name, const OpenLog& file);
  [[nodiscard]] bool read_rotated_files(Log& log, const OpenLog* current);
  [[nodiscard]] std::optional<Place> place_of(const OpenLog& file);
  [[nodiscard]] Log* base_of(const std::string& name);
  [[nodiscard]] static bool is_copy_of(const Log& base, const std::string& name,
                                       const OpenLog& file);

  Place add_file(Log& log, LogFile record);
  Visit read(Place place, const OpenLog& file, std::uint64_t budget = UINT64_MAX);
  bool keep_open(Place place, OpenLog file);
  void close(Place place);
  void count(Log& log, Ingested::Change change);

  Writer& writer_;
  Tally& tally_;
  bool following_;
  std::uint64_t spare_descriptors_;
  std::map<std::string, Log> logs_;
  std::multimap<std::uint64_t, Place> by_inode_;  // Oldest first.
  /// When each last had more.
  std::map<Place, std::chrono::steady_clock::time_point> nameless_;
};

}  // namespace sufx
