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

/// After a stop is requested, about so much more of a file is read.
inline constexpr std::uint64_t kReadAfterStop = 4 << 20;
/// A file that is no log is taken for complete once it has been quiet so long.
inline constexpr std::chrono::seconds kTimeToWrite(1);

/// A followed document. It only grows, through all the files that have had its name.
struct Log {
  using Clock = std::chrono::steady_clock;

  /// Whether the file name of `path` is one that a copy of this log might get.
  [[nodiscard]] bool gives_name_to(const std::string& path) const;
  /// Whether that is the name of a backup, such as `app.log.bak`, which is no sign of a rotation.
  [[nodiscard]] bool has_backup_at(const std::string& path) const;

  std::string name;
  DocumentId id;
  std::uint64_t size = 0;
  /// By serial, so oldest first. The last is the one that had the name last.
  std::vector<LogFile> files{};

  // The rest lasts for one run.

  /// The name, and where it leads or has led if it is a symbolic link.
  std::vector<std::string> homes{name};
  std::map<std::uint64_t, OpenLog> open{};  // By serial.
  /// Since when its last file has been missing, while it is open what has become of that.
  std::optional<Clock::time_point> waits_since{};
  /// How long the last rewrite took to compare.
  Clock::duration rewrite_cost{};
  /// The serial of a file that has been truncated, though it begins as before.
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

/// What has come of looking at a path.
enum class Visit : std::uint8_t {
  /// It has nothing to do with any log, and has not become one.
  kForeign,
  kDone,
  /// There is more, but it is another file's turn.
  kUnfinished,
  /// A program may be in the middle of changing it. Look again in a moment.
  kLater,
};

/// Each record goes into the same commit as the text that it speaks of. Calls throw as `WriterCore`
/// and `OpenLog` do.
class LogStore {
 public:
  /// `ingestion` outlives it. If `following`, files stay open, so that they can be finished even if
  /// they are moved away or deleted.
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
  /// The logs of which `path` has a rotated name: in its own folder, or else in any.
  [[nodiscard]] std::vector<Log*> bases_of(const std::string& path);
  /// Whether an unknown file at `path` becomes a log. A log's history does even without following.
  [[nodiscard]] bool takes_as_log(const std::string& path) {
    return following_ || !bases_of(path).empty();
  }
  /// Makes a log of the live document `name`. The caller enrols its first file.
  Log& start(const std::string& name);
  /// Forgets what the logs at and in the archive `name` had, if their documents have been replaced.
  /// Returns whether there were any.
  bool reset_replaced(const std::string& name);
  /// Removes a log and its document.
  void remove(Log& log);
  /// Each log counts once in the recorder, as unchanged until it gets some text.
  void count(Log& log, Ingested::Change change);

  // Records.

  /// Makes `record` the log's last file.
  FileRef enrol(Log& log, LogFile record);
  void save(FileRef ref, LogFile record);
  /// Records that no file is this one any longer. Its content is still recognised.
  void disown(FileRef ref);
  /// Records that `file`, as of `size` and `modified`, has no text but that of `refs`. With a
  /// size of 0, it is only known as a source of theirs.
  void put_copy(const OpenLog& file, std::uint64_t size, std::uint64_t modified,
                const std::set<FileRef>& refs);
  [[nodiscard]] bool is_known_copy(const OpenLog& file) const;
  /// Whether some copy of it but a backup has been seen, or if `file` is given, whether that has
  /// been one.
  [[nodiscard]] bool has_copy(FileRef ref, const OpenLog* file = nullptr) const;

  // Telling which file is which, in recognition.cpp.

  /// The records that may be of `file`, whatever it holds now.
  [[nodiscard]] std::vector<FileRef> claims_on(const OpenLog& file) const;
  /// Whether `file` is surely the recorded one, and has not just got its inode.
  [[nodiscard]] bool is_surely(FileRef ref, const OpenLog& file) const;
  /// The record that `file` continues.
  [[nodiscard]] std::optional<FileRef> recognise(const OpenLog& file) const;
  /// The records whose content may begin with `head`, or be a beginning of it. Where very many
  /// begin alike, it gives the newest and those of the logs that `path` is named after.
  [[nodiscard]] std::vector<FileRef> beginning_like(std::string_view head, const std::string& path);
  /// Remembers where a walk has found an inode.
  void notice(const std::string& path, std::uint64_t inode);
  /// The log that has read `file` and whose name it has now, if there is one.
  [[nodiscard]] Log* log_named_by(const OpenLog& file) const;
  /// Finds the recorded file, if it still continues the record. It may be open and deleted.
  [[nodiscard]] std::optional<OpenLog> locate(FileRef ref);
  /// Whether `file` is to be unpacked.
  [[nodiscard]] bool is_packed(const OpenLog& file) const {
    return ingestion_.options.format != InputOptions::Format::kRaw && file.is_packed();
  }
  [[nodiscard]] RotatedFiles& rotated_files() { return rotated_files_; }

  // Text, in log_text.cpp.

  /// As `OpenLog::read_on`, but its warnings go to the recorder, and it stops before huge holes.
  [[nodiscard]] std::optional<std::string> read_on(Log& log, const OpenLog& file, LogFile& record);
  void warn_once(Log& log, const DecodedPiece& piece);
  /// Appends text of a file, whose record then is `after`.
  void append(FileRef ref, LogFile after, std::string_view text);
  /// Appends the rest of a file. Returns false if a stop has left some unread.
  bool read_rest(FileRef ref, const OpenLog& file);
  /// The same for a file that has lost its log's name. It stays open if it may get more.
  bool read_earlier_file(FileRef ref, const OpenLog& file);
  /// Passes on up to `most` bytes of the text that has been stored of a file.
  void read_stored(FileRef ref, std::uint64_t most, const TextSink& sink);

  // Open files.

  /// Call this before text of `file` is appended, if it is not kept open.
  void protect(Log& log, const OpenLog& file);
  void keep_open(FileRef ref, const OpenLog& file);
  void close(FileRef ref);
  /// Closes this log's files if too many are open.
  void limit_open_files(Log& log);
  /// The open files that are not known to have their log's name, and when each last had more.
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
  std::map<std::uint32_t, std::set<FileRef>> by_beginning_;  // By `head`, and by `first_line`.
  std::map<std::uint64_t, std::map<std::uint64_t, LogCopy>> copies_;  // By inode and document.
  std::set<std::pair<std::uint64_t, std::uint64_t>> copied_;          // Documents and serials.
  std::map<std::uint64_t, std::string> noticed_;                      // By inode.
};

}  // namespace sufx
