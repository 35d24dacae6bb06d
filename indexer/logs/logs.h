// Followed documents: each goes on through all the files that have had its name.
#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "indexer/input/tally.h"
#include "indexer/logs/open_log.h"
#include "indexer/logs/siblings.h"
#include "indexer/write/writer_core.h"

namespace sufx {

/// The index records each file of a log and how far it is read, in the same commit as that text.
/// So whether a rotation happens while we watch or while no process runs, the old file is found by
/// its identity and read to its end, and it is not taken for a new log under its new name.
///
/// Files can be rotated between any two of our steps. Hence each piece of a log is first read, then
/// everything that was written before it is found and appended, and only then the piece itself.
///
/// What is wrong with a log goes to the tally. Calls throw as `WriterCore` does.
class Logs {
 public:
  /// The arguments outlive it. If `following`, every file that is visited becomes a log, and files
  /// stay open, so that they can be finished even if they are moved away or deleted.
  Logs(WriterCore& writer, const InputOptions& options, Tally& tally, bool following);

  enum class Visit : std::uint8_t {
    /// It has nothing to do with any log, and is not to become one.
    kForeign,
    kDone,
    /// There is more, but it is another file's turn.
    kUnfinished,
  };

  /// Reads what is new at `path`, and first what its earlier files still have.
  Visit visit(const std::string& path);

  /// Reads on in open files that have lost their name, and closes them once they have long been
  /// quiet.
  void visit_nameless();
  [[nodiscard]] bool has_nameless() const { return !nameless_.empty(); }

 private:
  using Clock = std::chrono::steady_clock;

  struct Log {
    std::string name;
    DocumentId id;
    std::vector<LogFile> files;             // Oldest first, and never empty.
    std::map<std::uint64_t, OpenLog> open;  // By serial.
    std::optional<Ingested::Change> counted;
    bool is_surveyed = false;  // In this run.
    bool was_warned_of = false;
  };
  /// One file of one log.
  using Place = std::pair<Log*, std::uint64_t>;

  /// Text of a file that has been read but not appended, and the file's record after it.
  struct Piece {
    LogFile after;
    std::string text;
  };

  // Reading, in logs.cpp.
  Visit examine(const std::string& path);
  void start_log(const std::string& name, const OpenLog& file);
  Visit update(Log& log);
  [[nodiscard]] bool read_earlier_files(Log& log);
  [[nodiscard]] bool read(Place place, const OpenLog& file);
  [[nodiscard]] std::optional<std::string> read_on(Log& log, const OpenLog& file, LogFile& record);
  void append(Log& log, const Piece& piece);
  void close(Place place);
  void limit_open_files(Log& log);
  void count(Log& log, Ingested::Change change);

  // Working out which file is which, in rotation.cpp.
  [[nodiscard]] std::optional<Place> place_of(const OpenLog& file);
  [[nodiscard]] Log* base_of(const std::string& name);
  [[nodiscard]] bool survey(Log& log, const OpenLog* current, std::optional<Piece>& first);
  [[nodiscard]] bool enrol_siblings(Log& log, std::vector<Siblings::File> siblings,
                                    const OpenLog* current);
  void enrol_current(Log& log, const OpenLog& file, const LogFile* lost);
  Place enrol(Log& log, LogFile record);
  void keep_open(Place place, const OpenLog& file);
  void forget(Log& log);

  WriterCore& writer_;
  const InputOptions& options_;
  Tally& tally_;
  bool following_;
  std::size_t open_files_ = 0;
  std::size_t most_open_files_;
  Siblings siblings_;
  std::map<std::string, Log> logs_;
  std::multimap<std::uint64_t, Place> by_inode_;  // Oldest first.
  /// Open files that no longer have their log's name, and when each last had more.
  std::map<Place, Clock::time_point> nameless_;
};

}  // namespace sufx
