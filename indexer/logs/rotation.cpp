// Working out which files a log has gone through, and in which order.
#include <algorithm>
#include <system_error>

#include "indexer/logs/copies.h"
#include "indexer/logs/file_content.h"
#include "indexer/logs/logs.h"
#include "indexer/logs/rotated_names.h"

namespace sufx {
namespace {

using namespace std::chrono_literals;

// A file that has lost its content is classified once it is idle, or after `kLongestWait`.
constexpr auto kQuiet = 100ms;
constexpr auto kLongestWait = 1s;

bool is_same(const OpenLog* current, const OpenLog& file) {
  return current != nullptr && current->is_same_file(file);
}

/// A log that is compressed in place gets no count or date.
bool is_rotation(const std::string& path, const Log& log) {
  const auto is_its_archive = [&](const std::string& home) {
    return is_compressed_name(path) && without_packing(path) == home;
  };
  return !rotations_of(path).empty() || std::ranges::any_of(log.homes, is_its_archive);
}

/// Whether `file` begins with the recorded content and then continues differently from `current`.
/// If so, it is a copy of a file that was since truncated and restarted with the same header.
bool diverges(const LogStore& store, const OpenLog& file, const LogFile& record,
              const OpenLog& current) {
  if (!is_no_older(file, record.modified) || store.is_known_copy(file) || store.recognise(file))
    return false;
  const InputOptions& options = store.ingestion().options;
  FileContent opened(file, options);
  ContentReader& content = opened.reader();
  while (content.next(record.content.size)) continue;
  if (!content.print().may_equal(record.content)) return false;
  while (content.next()) continue;
  return content.print().size > record.content.size &&
         !current.begins_with(content.print(), options);
}

}  // namespace

void Logs::find_homes(Log& log) {
  log.homes = {log.name};
  if (std::string target = FileSystem::system().resolve(log.name); target != log.name) {
    log.homes.push_back(target);
    // A link may be pointed at each day's file in turn.
    for (const Rotation& rotation : rotations_of(target)) {
      if (rotation.is_dated) log.homes.push_back(folder_of(target) + rotation.base);
    }
    if (const auto origin = ingestion_.writer.index().catalogue().origin_named(log.name))
      log.homes.push_back(origin->path);
  }
}

// Reads the log's rotated files, enrols `current`, which has the log's name now, and puts the next
// piece of `current` in `first`. Returns `kUnfinished` if the files moved meanwhile.
Visit Logs::survey(Log& log, const OpenLog* current, std::optional<Piece>& first) {
  // If `current` is unchanged at the end, the survey cannot have missed an earlier file.
  const LogFile before =
      current != nullptr
          ? current->sample(current->content_start(ingestion_.options), current->size())
          : LogFile();
  const auto is_steady = [&] {
    const std::optional<OpenLog> now = OpenLog::at(log.name);
    if (!now || current == nullptr) return current == nullptr && (!now || store_.is_packed(*now));
    return now->is_same_file(*current) && now->continues(before) &&
           (before.content.size > 0 || now->modified() == before.modified);
  };
  log.is_surveyed = false;
  find_homes(log);
  const std::optional<std::vector<OpenLog>> rotated = store_.rotated_files().named_after(log.homes);
  if (!rotated || !is_steady()) return Visit::kUnfinished;
  if (current != nullptr) detect_refill(log, *rotated, *current);
  const std::size_t files_before = log.files.size();
  if (!finish_older_files(log, *rotated, current) || !take_rotated_files(log, *rotated, current))
    return Visit::kUnfinished;
  if (current == nullptr || is_anothers(log, *current)) return Visit::kDone;
  if (!is_steady()) return Visit::kUnfinished;

  if (!enrol_current(log, *current, log.files.size() > files_before)) return Visit::kLater;
  const FileRef last = FileRef::last_of(log);
  store_.keep_open(last, *current);
  store_.nameless.erase(last);
  LogFile record = last.record();
  std::optional<std::string> text = store_.read_on(log, *current, record);
  if (last.record().content.size == 0) log.files.back().modified = before.modified;
  if (!text || !is_steady()) return Visit::kUnfinished;
  log.is_surveyed = true;
  log.waits_since.reset();
  first = {std::move(record), std::move(*text)};
  return Visit::kDone;
}

void Logs::detect_refill(Log& log, std::span<const OpenLog> rotated, const OpenLog& current) {
  const FileRef last = FileRef::last_of(log);
  const auto is_earlier_filling = [&](const OpenLog& file) {
    return diverges(store_, file, last.record(), current);
  };
  log.refilled.reset();
  if (last.record().content.size > 0 && current.modified() != last.record().modified &&
      store_.recognise(current) == last && std::ranges::any_of(rotated, is_earlier_filling)) {
    log.refilled = last.serial;
    store_.close(last);
  }
}

// Reads new text from the files before the last. Returns false if a stop has left some unread.
bool Logs::finish_older_files(Log& log, std::span<const OpenLog> rotated, const OpenLog* current) {
  for (const auto& [serial, file] : log.open) {
    if (is_same(current, file)) {
      store_.nameless.erase({&log, serial});
    } else {
      store_.nameless.try_emplace({&log, serial}, Log::Clock::now());
    }
  }
  return std::ranges::all_of(rotated, [&](const OpenLog& file) {
    const std::optional<FileRef> ref = store_.recognise(file);
    if (!ref || ref->log != &log || *ref == FileRef::last_of(log) || is_same(current, file))
      return true;
    rewrites_.schedule_audit(*ref, file);
    return store_.read_earlier_file(*ref, file);
  });
}

// Finishes the last file, and reads the files that came after it. Returns false if a stop has
// interrupted that.
bool Logs::take_rotated_files(Log& log, std::span<const OpenLog> rotated, const OpenLog* current) {
  const FileRef last = FileRef::last_of(log);
  const LogFile was = log.files.back();  // Reading changes the record.
  const std::optional<OpenLog> last_file = store_.locate(last);
  const bool has_moved = last_file && !is_same(current, *last_file);
  if (has_moved) {
    store_.keep_open(last, *last_file);
    rewrites_.schedule_audit(last, *last_file);
    // If none of the file was read yet, copies of it may hold earlier text, which comes first.
    if (was.content.size > 0 && !store_.read_earlier_file(last, *last_file)) return false;
  }
  if (last_file && !has_moved && (was.content.size > 0 || current->modified() == was.modified))
    return true;  // Nothing was rotated.
  if (current != nullptr && was.identity.inode != 0 && (!last_file || last_file->is_deleted())) {
    if (!log.waits_since) log.waits_since = Log::Clock::now();
    search_round(*current);
  }

  for (const OpenLog& file : rotated) {
    if (has_moved && is_no_older(file, last_file->modified()) &&
        !store_.read_earlier_file(last, *last_file))
      return false;
    if (!is_same(current, file) && !store_.recognise(file) &&
        take_stranger(log, was, file, current) == Visit::kUnfinished)
      return false;
  }
  return !has_moved || store_.read_earlier_file(last, *last_file);
}

// A file with a rotated name and unknown content followed the log's `last` file, if it is no older.
// But a copy of `current` counts only once `current` has been truncated.
Visit Logs::take_stranger(Log& log, const LogFile& last, const OpenLog& file,
                          const OpenLog* current) {
  const InputOptions& options = ingestion_.options;
  const std::uint64_t born = file.identity().born;
  const std::string name = document_name(file.path());
  const bool is_later = is_no_older(file, last.modified) &&
                        (born == 0 || born >= last.identity.born) &&
                        is_rotation(file.path(), log) &&
                        (store_.find(name) != nullptr || !ingestion_.writer.find(name));
  // The last file may have been edited before it was rotated.
  if (const FileRef was{&log, last.serial};
      is_later && was.record().identity.inode != 0 && !store_.locate(was) &&
      take_content(file, {}) == Visit::kForeign && rewrites_.is_edit(was, file)) {
    rewrites_.take_edit(was, file);
  }
  if (store_.recognise(file)) return Visit::kDone;
  const Visit visit =
      take_content(file, {.adopter = is_later ? &log : nullptr, .current = current});
  if (visit != Visit::kForeign || !is_later || store_.is_packed(file)) return visit;
  // A copy is made before its original is truncated.
  if (current != nullptr && last.identity.may_be(current->identity()) &&
      file.modified() > current->modified())
    return visit;
  const Fingerprint content = file.sample(file.content_start(options), file.size()).content;
  if (content.size == 0 || (current != nullptr && current->begins_with(content, options)))
    return Visit::kDone;
  for (const FileRef ref : store_.claims_on(file)) {
    if (store_.is_surely(ref, file) && rewrites_.is_edit(ref, file)) return Visit::kDone;
    store_.close(ref);
  }
  return store_.read_earlier_file(store_.enrol(log, file.sample(0, 0)), file) ? Visit::kDone
                                                                              : Visit::kUnfinished;
}

// Searches this round's other files for the log's last file, under any name and in any form.
void Logs::search_round(const OpenLog& current) {
  for (const std::string& path : std::exchange(unvisited_, {})) {
    try {
      const std::optional<OpenLog> file = OpenLog::at(path);
      if (file && !file->is_same_file(current) && !store_.recognise(*file)) take_content(*file, {});
    } catch (const std::system_error&) {
      // The file's own visit reports the error.
    }
  }
}

// Waits until a rewrite in several steps is over and the events of a rotation have arrived. The
// wait also limits a large file that is constantly edited to at most a fifth of the time.
bool Logs::must_wait(const Log& log, const OpenLog& file) const {
  const Log::Clock::duration waited =
      Log::Clock::now() - log.waits_since.value_or(Log::Clock::time_point());
  return store_.can_wait() && ((waited < kLongestWait && file.is_younger_than(kQuiet)) ||
                               (log.rewrite_cost > kQuiet && waited < 8 * log.rewrite_cost));
}

// Whether `file`, which has the log's name, belongs to another log: as one file with two names, or
// as a rotation of the log that this one is named after.
bool Logs::is_anothers(Log& log, const OpenLog& file) {
  const std::optional<FileRef> known = store_.recognise(file);
  if (!known) {
    if (store_.bases_of(log.name).empty()) return false;
    if (file.content_start(ingestion_.options) >= file.size())
      return true;  // It may become a copy.
    return take_copy(store_, file) != Visit::kForeign && store_.log_named_by(file) != &log;
  }
  if (known->log == &log ||
      (store_.log_named_by(file) == nullptr && !known->log->gives_name_to(log.name)))
    return false;
  if (log.files.back().identity.may_be(file.identity())) store_.disown(FileRef::last_of(log));
  return true;
}

// Makes `file` the log's last file. Returns false if it is too early to classify it.
bool Logs::enrol_current(Log& log, const OpenLog& file, bool has_other_successor) {
  const FileRef last = FileRef::last_of(log);
  const std::optional<FileRef> known = store_.recognise(file);
  if (known == last) return true;
  const auto is_missing = [&] {
    const std::optional<OpenLog> old = store_.locate(last);
    return !has_other_successor && last.record().identity.inode != 0 && (!old || old->is_deleted());
  };
  if (is_missing() && !store_.has_copy(last) && must_wait(log, file)) return false;
  const auto is_backed_up = [&] {
    const auto path = store_.rotated_files().with_inode(log.name, last.record().identity.inode);
    return !has_other_successor && path && log.has_backup_at(*path);
  };
  if ((is_missing() || is_backed_up()) && take_replacement(log, file, known)) return true;
  if (is_missing() && !known && !store_.has_copy(last) && !store_.locate(last)) {
    ingestion_.recorder.warn(
        log.name +
        ": truncated or replaced; any lines that it got after it was last read are missing");
  }
  LogFile record = known ? known->record() : file.sample(0, 0);
  if (known && known->log != &log) record.text.clear();
  if (known) store_.disown(*known);
  for (const FileRef ref : store_.claims_on(file)) store_.close(ref);
  store_.enrol(log, std::move(record));
  // A symbolic link is expected to lead to one file after another.
  ingestion_.admission.record_origin(log.name, log.homes.size() == 1, true);
  return true;
}

// Returns whether `file` is the log's last file after all: a copy that has replaced it, as from an
// editor or rsync, or that file with some lines changed.
bool Logs::take_replacement(Log& log, const OpenLog& file, std::optional<FileRef> known) {
  FileRef last = FileRef::last_of(log);
  LogFile record = last.record();
  const std::optional<OpenLog> old = store_.locate(last);
  const bool has_backup = old && !old->is_deleted();
  const bool is_copy = record.content.size > 0 && file.continues(record);
  if (is_copy ? has_backup && !record.content.is_distinctive()
              : store_.has_copy(last) || !rewrites_.is_edit(last, file))
    return false;
  if (has_backup) {  // The backup keeps its record, so that it is not taken for a new log.
    record.identity = {};
    last = store_.enrol(log, record);
  }
  if (known && known->log != &log && known->log->files.size() == 1) {  // Its name was temporary.
    rewrites_.cancel_audits(*known->log);
    store_.remove(*known->log);
  } else if (known) {
    store_.disown(*known);
  }
  if (!is_copy) {
    rewrites_.take_edit(last, file);
    return true;
  }
  record.identity = file.identity();
  record.audited = 0;
  log.refilled.reset();
  store_.close(last);
  store_.save(last, std::move(record));
  return true;
}

}  // namespace sufx
