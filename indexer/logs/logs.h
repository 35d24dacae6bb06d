// Bringing followed documents up to date, whatever has happened to their files.
#pragma once

#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "indexer/logs/log_store.h"
#include "indexer/logs/packed_logs.h"
#include "indexer/logs/rewrites.h"

namespace sufx {

/// The index records each file of a log, with its identity and a fingerprint of what has been read.
/// So whether a rotation happens while we watch or while no process runs, the old file or a copy of
/// it is found and read to its end, and it is not taken for a new log under its new name.
///
/// Files can be rotated between any two of our steps. Hence each piece of a log is first read, then
/// everything that was written before it is found and appended, and only then the piece itself.
///
/// Warnings and failures of a log go to the recorder. Calls throw as `WriterCore` does.
class Logs {
 public:
  /// `ingestion` must outlive this object. If `following`, every visited file becomes a log.
  Logs(Ingestion& ingestion, bool following)
      : ingestion_(ingestion), store_(ingestion, following) {}

  /// Announces the files that are about to be visited, and returns them in visiting order. A log
  /// whose file has vanished searches among them.
  [[nodiscard]] std::vector<FoundFile> begin_round(std::vector<FoundFile> files);
  /// Reads the new text at `path`, after any unread text in its log's earlier files.
  Visit visit(const std::string& path);
  /// Whether files that were left out as copies must be visited again. Asking resets it.
  [[nodiscard]] bool needs_all_visited() { return std::exchange(needs_all_visited_, false); }

  /// Reads new text from open files that have lost their log's name, and closes those that have
  /// long been idle.
  void visit_nameless();
  [[nodiscard]] bool has_nameless() const { return !store_.nameless.empty(); }

  [[nodiscard]] Rewrites& rewrites() { return rewrites_; }

 private:
  /// Text of a log's last file that is read but not yet appended, and the record that covers it.
  struct Piece {
    LogFile after;
    std::string text;
  };

  // Visiting and reading, in logs.cpp.
  Visit examine(const std::string& path);
  [[nodiscard]] bool is_plainly_of(const Log& log, const OpenLog& file);
  Visit update_kin_of(const OpenLog& file);
  Visit take_stray(const OpenLog& file);
  Visit take_content(const OpenLog& file, const Unknown& unknown);
  Visit start_log(const OpenLog& file);
  Visit update(Log& log);
  [[nodiscard]] std::optional<Piece> next_piece(Log& log, const OpenLog& file);
  [[nodiscard]] bool read_earlier_files(Log& log);

  // Working out which files a log has gone through, in rotation.cpp.
  Visit survey(Log& log, const OpenLog* current, std::optional<Piece>& first);
  void find_homes(Log& log);
  [[nodiscard]] bool finish_older_files(Log& log, std::span<const OpenLog> rotated,
                                        const OpenLog* current);
  void detect_refill(Log& log, std::span<const OpenLog> rotated, const OpenLog& current);
  [[nodiscard]] bool take_rotated_files(Log& log, std::span<const OpenLog> rotated,
                                        const OpenLog* current);
  Visit take_stranger(Log& log, const LogFile& last, const OpenLog& file, const OpenLog* current);
  void search_round(const OpenLog& current);
  [[nodiscard]] bool is_anothers(Log& log, const OpenLog& file);
  [[nodiscard]] bool enrol_current(Log& log, const OpenLog& file, bool has_other_successor);
  [[nodiscard]] bool must_wait(const Log& log, const OpenLog& file) const;
  [[nodiscard]] bool take_replacement(Log& log, const OpenLog& file, std::optional<FileRef> known);

  Ingestion& ingestion_;
  LogStore store_;
  Rewrites rewrites_{store_};
  std::set<std::string> unvisited_;  // This round's paths that are not a log's name.
  bool needs_all_visited_ = false;
};

}  // namespace sufx
