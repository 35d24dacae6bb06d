// Visiting paths, and reading logs.
#include "indexer/logs/logs.h"

#include <algorithm>
#include <filesystem>
#include <system_error>

#include "indexer/decode/binary.h"
#include "indexer/decode/packed_names.h"
#include "indexer/io/holes.h"
#include "indexer/logs/copies.h"

namespace sufx {
namespace {

constexpr std::uint64_t kTurn = 4 << 20;
constexpr std::chrono::seconds kLinger(60);

}  // namespace

// Logs come first, so that a copy is compared with all the text of its log.
std::vector<FoundFile> Logs::begin_round(std::vector<FoundFile> files) {
  if (store_.is_empty()) return files;
  for (const FoundFile& file : files) store_.notice(file.path, file.inode);
  const auto others =
      std::stable_partition(files.begin(), files.end(), [this](const FoundFile& file) {
        return store_.find(document_name(file.path)) != nullptr &&
               store_.bases_of(file.path).empty() && !is_compressed_name(file.path);
      });
  for (const FoundFile& file : std::span(others, files.end())) {
    if (file.inode != 0) unvisited_.insert(file.path);
  }
  return files;
}

Visit Logs::visit(const std::string& path) {
  if (store_.is_empty() && !store_.is_following()) return Visit::kForeign;
  try {
    const Visit visit = examine(path);
    if (visit == Visit::kDone || visit == Visit::kForeign) unvisited_.erase(path);
    return visit;
  } catch (const std::system_error& error) {
    if (!store_.is_following() && store_.find(document_name(path)) == nullptr)
      return Visit::kForeign;
    const bool is_special = error.code() == std::errc::invalid_seek;
    ingestion_.recorder.fail(system_failure(
        path + ": " + (is_special ? "only a regular file can be followed" : error.what()),
        error.code()));
    return Visit::kDone;
  }
}

Visit Logs::examine(const std::string& path) {
  const std::string name = document_name(path);
  Log* const log = store_.find(name);
  // Opening and closing a pipe just to examine it could leave its writer without a reader.
  if (std::error_code unknown;
      log == nullptr && !store_.is_following() && !std::filesystem::is_regular_file(path, unknown))
    return Visit::kForeign;
  const std::optional<OpenLog> file = OpenLog::at(path);
  if (log != nullptr && !ingestion_.options.field.empty()) {
    ingestion_.recorder.fail(
        input_error(name + ": the index follows this as a log of plain text; to read it with "
                           "`InputOptions::field`, first take it out with `Writer::remove`"));
    return Visit::kDone;
  }
  if (log != nullptr && (!file || is_plainly_of(*log, *file))) return update(*log);
  if (log == nullptr && Input::expects_records(name, ingestion_.options)) return Visit::kForeign;
  if (!file) return store_.is_following() ? Visit::kDone : Visit::kForeign;

  // A file without content may become a copy or an archive at any time, so test for that first.
  const std::uint64_t size = file->size();
  const bool is_blank = file->content_start(ingestion_.options) >= size;
  if (const Visit visit = take_stray(*file); visit != Visit::kForeign) return visit;
  if (is_blank) {
    if (!store_.bases_of(path).empty() || (store_.is_following() && is_compressed_name(name)))
      return Visit::kDone;
    if (store_.can_wait() && file->is_younger_than(kTimeToWrite)) return Visit::kLater;
  }
  if (Log* const named = store_.find(name)) return update(*named);
  return store_.takes_as_log(path) ? start_log(*file) : Visit::kForeign;
}

// Whether no other log can have a claim on `file`, which has the name of `log`.
bool Logs::is_plainly_of(const Log& log, const OpenLog& file) {
  const Log* const owner = store_.log_named_by(file);
  return owner == &log ||
         (owner == nullptr && store_.bases_of(file.path()).empty() && !store_.is_packed(file));
}

// Updates the other logs that `file` may belong to, by its inode or its name.
Visit Logs::update_kin_of(const OpenLog& file) {
  std::vector<std::string> kin;  // An update may remove a log.
  for (const FileRef ref : store_.claims_on(file)) kin.push_back(ref.log->name);
  if (!store_.recognise(file)) {
    for (const Log* const base : store_.bases_of(file.path())) kin.push_back(base->name);
    if (std::optional<std::string> other = ingestion_.admission.earlier_name_of(file.path()))
      kin.push_back(std::move(*other));
  }
  std::erase(kin, document_name(file.path()));
  for (const std::string& name : kin) {
    Log* const log = store_.find(name);
    if (const Visit visit = log != nullptr ? update(*log) : Visit::kDone; visit != Visit::kDone)
      return visit;
  }
  return Visit::kDone;
}

// Handles a file that is not known to be the last file of the log whose name it has.
Visit Logs::take_stray(const OpenLog& file) {
  if (store_.is_known_copy(file)) return Visit::kDone;
  if (const Visit visit = update_kin_of(file); visit != Visit::kDone) return visit;
  if (const Log* const twin = store_.log_named_by(file)) {
    ingestion_.recorder.caution(file.path() + ": this is the same file as " + twin->name +
                                ", and is stored under that name");
    return Visit::kDone;
  }
  if (const std::optional<FileRef> known = store_.recognise(file)) {
    const bool is_read = store_.read_earlier_file(*known, file);
    rewrites_.schedule_audit(*known, file);
    store_.limit_open_files(*known->log);
    return is_read ? Visit::kDone : Visit::kUnfinished;
  }
  // An archive that is still being written would seem cut short.
  if (store_.is_packed(file) && store_.can_wait() && file.is_younger_than(kTimeToWrite))
    return Visit::kLater;
  if (const Visit visit = take_content(file, {.are_added = true}); visit != Visit::kForeign)
    return visit;
  for (const FileRef ref : store_.claims_on(file)) {
    if (ref.log->name == document_name(file.path())) continue;  // That log's survey decides.
    if (!store_.is_surely(ref, file) || !rewrites_.is_edit(ref, file)) {
      store_.close(ref);
    } else {
      rewrites_.take_edit(ref, file);
      store_.nameless.try_emplace(ref, Log::Clock::now());
      return Visit::kDone;
    }
  }
  return Visit::kForeign;
}

Visit Logs::take_content(const OpenLog& file, const Unknown& unknown) {
  // First read the earlier files that have had no text so far, or no copy could match them.
  for (const auto& [ref, active] : store_.nameless) {
    if (ref.record().content.size == 0 && ref != FileRef::last_of(*ref.log))
      store_.read_rest(ref, ref.log->open.at(ref.serial));
  }
  if (!store_.is_packed(file)) return take_copy(store_, file);
  const PackedVisit packed = take_packed(store_, file, unknown);
  needs_all_visited_ = needs_all_visited_ || packed.has_replaced;
  return packed.visit;
}

// A document that was indexed before it was followed is brought up to date by the ordinary rules.
Visit Logs::start_log(const OpenLog& file) {
  const std::string name = document_name(file.path());
  const InputOptions& options = ingestion_.options;
  const std::uint64_t start = file.content_start(options);
  if (options.format != InputOptions::Format::kRaw && file.is_mostly_holes_from(0)) {
    const std::string head = file.read(start, Fingerprint::kSampled);
    if (head.empty() || looks_binary(head) || file.is_mostly_holes_from(start)) {
      ingestion_.recorder.warn("warning: " + sparse_file_warning(name));
      return Visit::kDone;
    }
  }
  const bool was_known = ingestion_.admission.has_file(name);
  LogFile record = file.sample(0, 0);
  if (was_known && start == 0) {
    FileSource source = file.source();
    if (!add_file(ingestion_, file.path(), source)) return Visit::kDone;
    record = file.sample(0, source.size());
    record.text = {{0, ingestion_.writer.find(name).value().size}};
  } else {
    if (start > 0)
      ingestion_.recorder.caution(name + ": the " + std::to_string(start) +
                                  " NULs that it begins with are taken for a hole, and left out");
    ingestion_.writer.create(name);
    ingestion_.admission.record_origin(file.path(), was_known, true);
  }
  Log& log = store_.start(name);
  if (!record.text.empty()) log.counted = Ingested::Change::kExtended;
  store_.count(log, was_known ? Ingested::Change::kReplaced : Ingested::Change::kNew);
  find_homes(log);
  log.is_surveyed = true;
  store_.keep_open(store_.enrol(log, std::move(record)), file);
  return update(log);
}

// Reads the next piece of the log's last file. Returns none if the log needs a survey.
std::optional<Logs::Piece> Logs::next_piece(Log& log, const OpenLog& file) {
  const LogFile& last = log.files.back();
  if (!log.is_surveyed || !last.identity.may_be(file.identity())) return std::nullopt;
  Piece piece{last};
  std::optional<std::string> text = store_.read_on(log, file, piece.after);
  // If none of the file was read yet, only its mtime can reveal a copy and truncation.
  if (!text || (last.content.size == 0 && file.modified() != last.modified)) return std::nullopt;
  store_.nameless.erase(FileRef::last_of(log));
  piece.text = std::move(*text);
  return piece;
}

Visit Logs::update(Log& log) {
  Visit visit = Visit::kUnfinished;
  const std::uint64_t began = ingestion_.recorder.added;
  for (bool at_line_end = false; !(at_line_end && ingestion_.recorder.added - began >= kTurn);) {
    std::optional<OpenLog> file = OpenLog::at(log.name);
    std::optional<Piece> piece = file ? next_piece(log, *file) : std::nullopt;
    if (!piece) {
      if (file && store_.is_packed(*file)) file.reset();
      visit = survey(log, file ? &*file : nullptr, piece);
      if (visit != Visit::kDone) break;
    }
    visit = Visit::kUnfinished;
    if (!read_earlier_files(log)) break;
    if (!piece || piece->text.empty()) {
      if (piece) rewrites_.schedule_audit(FileRef::last_of(log), *file);
      visit = Visit::kDone;
      break;
    }
    at_line_end = piece->text.back() == '\n' || store_.is_stopped();
    store_.append(FileRef::last_of(log), std::move(piece->after), piece->text);
  }
  store_.count(log, Ingested::Change::kNone);
  store_.limit_open_files(log);
  return visit;
}

// Reads the log's nameless files. Returns false if a stop has left some text unread.
bool Logs::read_earlier_files(Log& log) {
  std::vector<FileRef> refs;
  for (auto at = store_.nameless.lower_bound({&log, 0});
       at != store_.nameless.end() && at->first.log == &log; ++at)
    refs.push_back(at->first);
  return std::ranges::all_of(
      refs, [&](FileRef ref) { return store_.read_rest(ref, log.open.at(ref.serial)); });
}

void Logs::visit_nameless() {
  for (const auto& [ref, active] : std::map(store_.nameless)) {
    try {
      const OpenLog& file = ref.log->open.at(ref.serial);
      if (file.size() > ref.record().end()) store_.read_rest(ref, file);
      if (Log::Clock::now() - store_.nameless.at(ref) > kLinger) store_.close(ref);
    } catch (const std::system_error& error) {
      ingestion_.recorder.fail(system_failure(ref.log->name + ": " + error.what(), error.code()));
      store_.close(ref);
    }
  }
}

}  // namespace sufx
