// The logs, their records and their open files.
#include "indexer/logs/log_store.h"

#include <sys/resource.h>

#include <algorithm>

#include "indexer/decode/encoding.h"
#include "indexer/logs/rotated_names.h"

namespace sufx {
namespace {

std::size_t half_of_the_descriptors() {
  rlimit limit{};
  return getrlimit(RLIMIT_NOFILE, &limit) == 0 ? limit.rlim_cur / 2 : 0;
}

}  // namespace

bool Log::gives_name_to(const std::string& path) const {
  return std::ranges::any_of(homes,
                             [&](const std::string& home) { return is_named_after(path, home); });
}

bool Log::has_backup_at(const std::string& path) const {
  return gives_name_to(path) && rotations_of(path).empty() && !is_compressed_name(path);
}

LogStore::LogStore(Ingestion& ingestion, bool following)
    : ingestion_(ingestion),
      following_(following),
      decodes_in_pieces_(!shifts_between_states(ingestion.options.encoding)),
      most_open_files_(following ? half_of_the_descriptors() : 0) {
  const Catalogue& catalogue = ingestion.writer.index().catalogue();
  std::set<std::uint64_t> live;
  for (LogFile record : catalogue.log_files()) {
    const std::optional<Document> document = catalogue.newest(record.document);
    if (!document || !document->is_live()) continue;
    live.insert(record.document);
    Log& log = start(document->name);
    record.serial = log.files.size();
    log.files.push_back(std::move(record));
    index(FileRef::last_of(log), true);
  }
  for (auto& [name, log] : logs_) {
    // sufx 1.0 did not record where a file's text lies, but the last file's text ends the log.
    LogFile& last = log.files.back();
    if (!last.content.sum && last.text.empty())
      last.text = {{log.size - std::min(log.size, last.content.size), log.size}};
  }
  for (const LogCopy& copy : catalogue.log_copies()) {
    if (!live.contains(copy.document) || copy.parts == 0) continue;
    copies_[copy.identity.inode][copy.document] = copy;
    copied_.emplace(copy.document, copy.serial);
  }
}

Log* LogStore::find(const std::string& name) {
  const auto found = logs_.find(name);
  return found == logs_.end() ? nullptr : &found->second;
}

std::vector<Log*> LogStore::bases_of(const std::string& path) {
  std::vector<Log*> bases;
  for (const Rotation& rotation : rotations_of(path)) {
    if (Log* const neighbour = find(document_name(folder_of(path) + rotation.base))) {
      bases.push_back(neighbour);
      continue;
    }
    for (auto [at, end] = by_file_name_.equal_range(rotation.base); at != end; ++at)
      bases.push_back(at->second);
  }
  return bases;
}

Log& LogStore::start(const std::string& name) {
  if (Log* const known = find(name)) return *known;
  const Document document = ingestion_.writer.find(name).value();
  Log& log = logs_.emplace(name, Log{name, document.id, document.size}).first->second;
  by_file_name_.emplace(file_name_of(name), &log);
  return log;
}

bool LogStore::reset_replaced(const std::string& name) {
  bool has_reset = false;
  for (auto at = logs_.lower_bound(name); at != logs_.end() && at->first.starts_with(name); ++at) {
    Log& log = at->second;
    const Document document = ingestion_.writer.find(log.name).value();
    log.size = document.size;
    if (std::exchange(log.id, document.id) == document.id) continue;
    has_reset = true;
    for (const LogFile& file : log.files) save({&log, file.serial}, {});
    for (LogCopy copy : ingestion_.writer.index().catalogue().log_copies(log.id.number)) {
      copies_[copy.identity.inode].erase(copy.document);
      copy.parts = 0;
      ingestion_.writer.put(copy);
    }
  }
  return has_reset;
}

void LogStore::remove(Log& log) {
  ingestion_.writer.remove(ingestion_.writer.find(log.name).value());
  for (const LogFile& file : log.files) {
    close({&log, file.serial});
    index({&log, file.serial}, false);
  }
  for (const LogCopy& copy : ingestion_.writer.index().catalogue().log_copies(log.id.number))
    copies_[copy.identity.inode].erase(copy.document);
  std::erase_if(by_file_name_, [&log](const auto& entry) { return entry.second == &log; });
  logs_.erase(std::string(log.name));
}

void LogStore::count(Log& log, Ingested::Change change) {
  if (log.counted && (log.counted != Ingested::Change::kNone || change == Ingested::Change::kNone))
    return;
  IngestRecorder& recorder = ingestion_.recorder;
  if (log.counted) recorder.uncount(Ingested::Change::kNone);
  log.counted = change;
  recorder.count(change);
}

void LogStore::index(FileRef ref, bool adds) {
  const LogFile& record = ref.record();
  if (adds && record.identity.inode != 0) by_inode_.emplace(record.identity.inode, ref);
  for (auto [at, end] = by_inode_.equal_range(record.identity.inode); !adds && at != end;)
    at = at->second == ref ? by_inode_.erase(at) : std::next(at);
  if (record.content.size == 0) return;
  for (const std::uint32_t key : {record.content.head, record.content.first_line}) {
    if (adds) by_beginning_[key].insert(ref);
    if (!adds) by_beginning_[key].erase(ref);
    if (by_beginning_[key].empty()) by_beginning_.erase(key);
  }
}

FileRef LogStore::enrol(Log& log, LogFile record) {
  log.files.emplace_back();
  save(FileRef::last_of(log), std::move(record));
  return FileRef::last_of(log);
}

void LogStore::save(FileRef ref, LogFile record) {
  record.document = ref.log->id.number;
  record.serial = ref.serial;
  const LogFile& old = ref.record();
  const bool has_new_keys = old.identity.inode != record.identity.inode ||
                            old.content.head != record.content.head ||
                            old.content.first_line != record.content.first_line;
  if (old.identity != record.identity && ref.log->refilled == ref.serial) ref.log->refilled.reset();
  if (has_new_keys) index(ref, false);
  ingestion_.writer.put(ref.log->files[ref.serial] = std::move(record));
  if (has_new_keys) index(ref, true);
}

void LogStore::disown(FileRef ref) {
  close(ref);
  LogFile record = ref.record();
  if (std::exchange(record.identity.inode, 0) != 0) save(ref, std::move(record));
}

void LogStore::put_copy(const OpenLog& file, std::uint64_t size, std::uint64_t modified,
                        const std::set<FileRef>& refs) {
  std::map<std::uint64_t, std::uint64_t> serials;
  for (const FileRef& ref : refs)
    serials[ref.log->id.number] =
        ref.log->has_backup_at(file.path()) ? LogCopy::kBackup : ref.serial;
  for (const auto& [document, serial] : serials) {
    const LogCopy copy{document, serial, file.identity(), size, modified, serials.size()};
    ingestion_.writer.put(copies_[copy.identity.inode][document] = copy);
    copied_.emplace(document, serial);
  }
}

void LogStore::protect(Log& log, const OpenLog& file) {
  if (auto warning = ingestion_.admission.protect(file.path())) log.exposure = std::move(warning);
}

void LogStore::keep_open(FileRef ref, const OpenLog& file) {
  if (!ref.log->open.emplace(ref.serial, file).second) return;
  ++open_files_;
  protect(*ref.log, file);
}

void LogStore::close(FileRef ref) {
  open_files_ -= ref.log->open.erase(ref.serial);
  nameless.erase(ref);
}

// A log without open files is still followed, just as it is from one run to the next.
void LogStore::limit_open_files(Log& log) {
  while (open_files_ > most_open_files_ && !log.open.empty()) {
    const FileRef ref{&log, log.open.begin()->first};
    if (nameless.contains(ref) && log.open.begin()->second.size() > ref.record().end())
      log.is_surveyed = false;
    close(ref);
  }
}

}  // namespace sufx
