// The logs of an index: which files each has been read from, how far, and which are open.
#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "indexer/input/add_file.h"
#include "indexer/logs/open_log.h"
#include "indexer/logs/rotated_files.h"
#include "indexer/read/text_reader.h"

namespace sufx {

/// After a stop is requested, about this many more bytes of a file are read.
inline constexpr std::uint64_t kReadAfterStop = 4 << 20;
/// A file that is not a log counts as complete once it has been unchanged for this long.
inline constexpr std::chrono::seconds kTimeToWrite(1);

/// A followed document. It only grows, through all the files that have had its name.
struct Log {
  using Clock = std::chrono::steady_clock;

  /// Whether the file name of `path` is one that a copy of this log might get.
  [[nodiscard]] bool gives_name_to(const std::string& path) const;
  /// Whether `path` names a backup, such as `app.log.bak`, which does not indicate a rotation.
  [[nodiscard]] bool has_backup_at(const std::string& path) const;

  std::string name;
  DocumentId id;
  std::uint64_t size = 0;
  /// Indexed by serial, so oldest first. The last file had the log's name most recently.
  std::vector<LogFile> files{};

  // The remaining members are not stored, and last for one run.

  /// The log's name and, if that is a symbolic link, its present and past targets.
  std::vector<std::string> homes{name};
  std::map<std::uint64_t, OpenLog> open{};  // Keyed by serial.
  /// When the log's last file went missing. It is set while that file's fate is undecided.
  std::optional<Clock::time_point> waits_since{};
  /// How long the last rewrite took to compare.
  Clock::duration rewrite_cost{};
  /// The serial of a file that was truncated and then refilled with the same beginning.
  std::optional<std::uint64_t> refilled{};
  std::optional<std::string> exposure{};
  std::optional<Ingested::Change> counted{};
  bool is_surveyed = false;
  bool was_warned_of = false;
};

/// One file of one log.
struct FileRef {
  [[nodiscard]] static FileRef last_of(Log& log) { return {&log, log.files.size() - 1}; }
  [[nodiscard]] const LogFile& record() const { return log->files[serial]; }

  friend bool operator==(const FileRef&, const FileRef&) = default;
  friend bool operator<(const FileRef& left, const FileRef& right) {
    return std::pair(left.log->id.number, left.serial) <
           std::pair(right.log->id.number, right.serial);
  }

  Log* log;
  std::uint64_t serial;
};

/// The outcome of visiting a path.
enum class Visit : std::uint8_t {
  /// The file is unrelated to any log, and has not become one.
  kForeign,
  kDone,
  /// The file has more text, but it is another file's turn.
  kUnfinished,
  /// A program may be in the middle of changing the file. Visit it again shortly.
  kLater,
};

/// Each record goes into the same commit as the text that it describes. Calls throw as `WriterCore`
/// and `OpenLog` do.
class LogStore {
 public:
  /// `ingestion` must outlive the store. If `following`, files stay open, so that they can be read
  /// to the end even if they are moved or deleted.
  LogStore(Ingestion& ingestion, bool following);

  [[nodiscard]] Ingestion& ingestion() const { return ingestion_; }
  [[nodiscard]] bool is_following() const { return following_; }
  /// Whether a later visit will come, so that a file in the middle of a change can wait for it.
  [[nodiscard]] bool can_wait() const { return following_ && !is_stopped(); }
  [[nodiscard]] bool is_stopped() const { return ingestion_.writer.is_stopped(); }
  /// Lets the writer publish and commit. Long work calls this now and then.
  void keep_up() { static_cast<void>(ingestion_.writer.tick()); }

  // Logs.

  [[nodiscard]] bool is_empty() const { return logs_.empty(); }
  [[nodiscard]] Log* find(const std::string& name);
  /// Returns the logs that `path` is a rotated name of: from its own folder, or else from any.
  [[nodiscard]] std::vector<Log*> bases_of(const std::string& path);
  /// Whether an unknown file at `path` becomes a log. A rotated file does even without following.
  [[nodiscard]] bool takes_as_log(const std::string& path) {
    return following_ || !bases_of(path).empty();
  }
  /// Makes a log of the live document `name`. The caller enrols its first file.
  Log& start(const std::string& name);
  /// Clears the records of the logs at or inside the archive `name` whose documents have been
  /// replaced. Returns whether there were any.
  bool reset_replaced(const std::string& name);
  /// Removes a log and its document.
  void remove(Log& log);
  /// Each log counts once in the recorder, as unchanged until it gets some text.
  void count(Log& log, Ingested::Change change);

  // Records.

  /// Makes `record` the log's last file.
  FileRef enrol(Log& log, LogFile record);
  void save(FileRef ref, LogFile record);
  /// Detaches the record from its inode. Its content is still recognised.
  void disown(FileRef ref);
  /// Records that `file`, as of `size` and `modified`, has no text but that of `refs`. A `size` of
  /// 0 records only that the file is a source of their text.
  void put_copy(const OpenLog& file, std::uint64_t size, std::uint64_t modified,
                const std::set<FileRef>& refs);
  [[nodiscard]] bool is_known_copy(const OpenLog& file) const;
  /// Whether a copy of `ref` other than a backup has been seen. If `file` is given, only that file
  /// counts.
  [[nodiscard]] bool has_copy(FileRef ref, const OpenLog* file = nullptr) const;

  // Telling which file is which, in recognition.cpp.

  /// Returns the records whose identity may be that of `file`, whatever it holds now.
  [[nodiscard]] std::vector<FileRef> claims_on(const OpenLog& file) const;
  /// Whether `file` is certainly the recorded file, and not a new one that reuses its inode.
  [[nodiscard]] bool is_surely(FileRef ref, const OpenLog& file) const;
  /// The record that `file` continues.
  [[nodiscard]] std::optional<FileRef> recognise(const OpenLog& file) const;
  /// Returns the records whose content may begin with `head`, or be a prefix of it. If very many
  /// begin alike, it returns only the newest and those of the logs that `path` is named after.
  [[nodiscard]] std::vector<FileRef> beginning_like(std::string_view head, const std::string& path);
  /// Remembers where a walk has found an inode.
  void notice(const std::string& path, std::uint64_t inode);
  /// Returns the log that has read `file` and whose name the file has now, or null.
  [[nodiscard]] Log* log_named_by(const OpenLog& file) const;
  /// Finds the recorded file, if it still continues the record. It may be open and deleted.
  [[nodiscard]] std::optional<OpenLog> locate(FileRef ref);
  /// Whether `file` is to be unpacked.
  [[nodiscard]] bool is_packed(const OpenLog& file) const {
    return ingestion_.options.format != InputOptions::Format::kRaw && file.is_packed();
  }
  [[nodiscard]] RotatedFiles& rotated_files() { return rotated_files_; }

  // Text, in log_text.cpp.

  /// Works like `OpenLog::read_on`, but warns the recorder, and stops before huge holes.
  [[nodiscard]] std::optional<std::string> read_on(Log& log, const OpenLog& file, LogFile& record);
  void warn_once(Log& log, const DecodedPiece& piece);
  /// Appends `text` from the file `ref`, and saves `after` as its record.
  void append(FileRef ref, LogFile after, std::string_view text);
  /// Appends the rest of a file. Returns false if a stop has left some unread.
  bool read_rest(FileRef ref, const OpenLog& file);
  /// Like `read_rest`, for a file that has lost its log's name. It stays open if it may grow.
  bool read_earlier_file(FileRef ref, const OpenLog& file);
  /// Passes `sink` what is still stored of the first `most` bytes of a file's text.
  void read_stored(FileRef ref, std::uint64_t most, const TextSink& sink);

  // Open files.

  /// Call this before appending text of a `file` that is not kept open. See `Admission::protect`.
  void protect(Log& log, const OpenLog& file);
  void keep_open(FileRef ref, const OpenLog& file);
  void close(FileRef ref);
  /// Closes this log's files if too many are open.
  void limit_open_files(Log& log);
  /// The open files that are not known to have their log's name, and when each last grew.
  std::map<FileRef, Log::Clock::time_point> nameless;

 private:
  void index(FileRef ref, bool adds);

  Ingestion& ingestion_;
  bool following_;
  bool decodes_in_pieces_;
  std::size_t open_files_ = 0;
  std::size_t most_open_files_;
  RotatedFiles rotated_files_;
  std::map<std::string, Log> logs_;
  std::multimap<std::string, Log*> by_file_name_;
  std::multimap<std::uint64_t, FileRef> by_inode_;
  std::map<std::uint32_t, std::set<FileRef>> by_beginning_;  // Keyed by `head` and `first_line`.
  std::map<std::uint64_t, std::map<std::uint64_t, LogCopy>> copies_;  // By inode and document.
  std::set<std::pair<std::uint64_t, std::uint64_t>> copied_;          // Documents and serials.
  std::map<std::uint64_t, std::string> noticed_;                      // By inode.
};

}  // namespace sufx
