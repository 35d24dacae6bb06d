#include "indexer/logs/log_store.h"

#include <sys/resource.h>

#include <algorithm>
#include <system_error>

#include "indexer/decode/encoding.h"
#include "indexer/io/holes.h"
#include "indexer/logs/rotated_names.h"

namespace sufx {
namespace {

constexpr std::size_t kMostAlike = 64;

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
    // sufx 1.0 did not record where a file's text lies, but that of the last file came last.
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
  Tally& tally = ingestion_.tally;
  if (log.counted) --tally.documents.at(static_cast<std::size_t>(Ingested::Change::kNone));
  log.counted = change;
  tally.count(change);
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

bool LogStore::is_known_copy(const OpenLog& file) const {
  const auto found = copies_.find(file.identity().inode);
  if (found == copies_.end()) return false;
  std::uint64_t parts = 0;
  return std::ranges::any_of(found->second, [&](const auto& entry) {
    const LogCopy& copy = entry.second;
    return copy.identity == file.identity() && copy.size == file.size() &&
           copy.modified == file.modified() && ++parts == copy.parts;
  });
}

bool LogStore::has_copy(FileRef ref, const OpenLog* file) const {
  const std::uint64_t document = ref.log->id.number;
  if (file == nullptr) return copied_.contains({document, ref.serial});
  const auto found = copies_.find(file->identity().inode);
  if (found == copies_.end() || !found->second.contains(document)) return false;
  const LogCopy& copy = found->second.at(document);
  return copy.identity == file->identity() && copy.serial == ref.serial;
}

std::vector<FileRef> LogStore::claims_on(const OpenLog& file) const {
  std::vector<FileRef> refs;
  for (auto [at, end] = by_inode_.equal_range(file.identity().inode); at != end; ++at) {
    const FileRef ref = at->second;
    const auto open = ref.log->open.find(ref.serial);
    if (open != ref.log->open.end() ? open->second.is_same_file(file)
                                    : ref.record().identity.may_be(file.identity()))
      refs.push_back(ref);
  }
  std::sort(refs.begin(), refs.end());
  return refs;
}

// A new file often gets the inode of one just deleted. Its time of birth tells them apart, and so
// does our having kept the old one open. Without either, it takes the log's own name to be sure.
bool LogStore::is_surely(FileRef ref, const OpenLog& file) const {
  if ((ref.record().identity.born != 0 && file.identity().born != 0) ||
      ref.log->open.contains(ref.serial))
    return true;
  const std::optional<OpenLog> named = OpenLog::if_readable(ref.log->name);
  return named && named->is_same_file(file);
}

std::optional<FileRef> LogStore::recognise(const OpenLog& file) const {
  std::optional<FileRef> best;
  const std::vector<FileRef> refs = claims_on(file);
  for (std::size_t at = 0; at < refs.size(); ++at) {
    const FileRef ref = refs[at];
    const std::uint64_t size = ref.record().content.size;
    // Of one log's records of this file, earlier ones were truncated.
    if (at + 1 < refs.size() && refs[at + 1].log == ref.log) continue;
    const bool is_likely =
        ref.record().content.is_distinctive() || (size > 0 && ref.log->gives_name_to(file.path()));
    if ((size == 0 && is_packed(file)) || ref.log->refilled == ref.serial) continue;
    if ((!best || size > best->record().content.size) && (is_likely || is_surely(ref, file)) &&
        file.continues(ref.record()))
      best = ref;
  }
  return best;
}

Log* LogStore::log_named_by(const OpenLog& file) const {
  const std::optional<FileRef> known = recognise(file);
  const std::optional<OpenLog> named =
      known ? OpenLog::if_readable(known->log->name) : std::nullopt;
  return named && named->is_same_file(file) ? known->log : nullptr;
}

std::vector<FileRef> LogStore::beginning_like(std::string_view head, const std::string& path) {
  if (head.empty()) return {};
  std::vector<std::uint32_t> sums = {0};  // Of each beginning of the head.
  for (const char& byte : head) sums.push_back(checksum({&byte, 1}, sums.back()));
  const std::uint32_t first_line = sums[std::min(head.find('\n'), head.size())];
  std::set<FileRef> refs;
  const auto offer = [&](FileRef ref) {
    const Fingerprint& content = ref.record().content;
    const bool fits = content.sampled() <= head.size() ? content.head == sums[content.sampled()]
                      : head.find('\n') != std::string_view::npos ? content.first_line == first_line
                                                                  : ref.log->gives_name_to(path);
    if (fits && content.size > 0) refs.insert(ref);
  };
  for (const std::uint32_t sum : std::span(sums).subspan(1)) {
    const auto found = by_beginning_.find(sum);
    if (found == by_beginning_.end()) continue;
    std::size_t left = kMostAlike;
    for (auto at = found->second.rbegin(); at != found->second.rend() && left-- > 0; ++at)
      offer(*at);
  }
  for (Log* const base : bases_of(path)) {
    for (std::size_t left = std::min(base->files.size(), kMostAlike); left > 0; --left)
      offer({base, base->files.size() - left});
  }
  return {refs.begin(), refs.end()};
}

void LogStore::notice(const std::string& path, std::uint64_t inode) {
  if (by_inode_.contains(inode)) noticed_[inode] = path;
}

std::optional<OpenLog> LogStore::locate(FileRef ref) {
  const LogFile& record = ref.record();
  const std::uint64_t inode = record.identity.inode;
  if (inode == 0 || ref.log->refilled == ref.serial) return std::nullopt;
  if (const auto open = ref.log->open.find(ref.serial); open != ref.log->open.end())
    return open->second.continues(record) ? std::optional(open->second) : std::nullopt;
  const auto at = [&](const std::optional<std::string>& path) {
    std::optional<OpenLog> file = path ? OpenLog::if_readable(*path) : std::nullopt;
    return file && recognise(*file) == ref ? file : std::nullopt;
  };
  std::optional<OpenLog> file = at(ref.log->name);
  if (!file && noticed_.contains(inode)) file = at(noticed_.at(inode));
  for (const std::string& home : ref.log->homes) {
    if (!file) file = at(siblings_.with_inode(home, inode));
  }
  return file;
}

void LogStore::warn_once(Log& log, const DecodedPiece& piece) {
  if (piece.warning.empty() || log.was_warned_of) return;
  ingestion_.tally.caution(log.name + piece.warning);
  log.was_warned_of = !piece.text.empty();
}

std::optional<std::string> LogStore::read_on(Log& log, const OpenLog& file, LogFile& record) {
  const InputOptions& options = ingestion_.options;
  if (!decodes_in_pieces_)
    throw std::system_error(
        EILSEQ, std::generic_category(),
        "this is a log, and its encoding cannot be one that shifts between states");
  LogFile after = record;
  std::optional<DecodedPiece> piece = file.read_on(after, options);
  if (!piece) return std::nullopt;
  if (options.format != InputOptions::Format::kRaw && !piece->text.empty() &&
      file.is_mostly_holes_from(after.end() - piece->taken)) {
    ingestion_.tally.warn("warning: " + sparse_file_warning(log.name));
    return "";
  }
  warn_once(log, *piece);
  record = std::move(after);
  return std::move(piece->text);
}

void LogStore::append(FileRef ref, LogFile after, std::string_view text) {
  Log& log = *ref.log;
  after.text = ref.record().text;
  after.add_text({log.size, log.size + text.size()});
  ingestion_.writer.select(log.id);
  save(ref, std::move(after));
  if (text.empty()) return;
  ingestion_.writer.append(text);
  log.size += text.size();
  keep_up();
  ingestion_.tally.added += text.size();
  if (log.exposure)
    ingestion_.tally.caution(*std::exchange(log.exposure, std::nullopt), Tally::Topic::kPrivacy);
  count(log, Ingested::Change::kExtended);
}

bool LogStore::read_rest(FileRef ref, const OpenLog& file) {
  for (std::uint64_t added = 0; !is_stopped() || added < kReadAfterStop;) {
    LogFile record = ref.record();
    const std::optional<std::string> text = read_on(*ref.log, file, record);
    if (!text || text->empty()) return true;
    append(ref, std::move(record), *text);
    added += text->size();
    if (nameless.contains(ref)) nameless[ref] = Log::Clock::now();
  }
  return false;
}

bool LogStore::read_earlier_file(FileRef ref, const OpenLog& file) {
  if (file.size() == ref.record().end() && ref != FileRef::last_of(*ref.log)) return true;
  keep_open(ref, file);
  nameless.try_emplace(ref, Log::Clock::now());
  return read_rest(ref, file);
}

void LogStore::read_stored(FileRef ref, std::uint64_t most, const TextSink& sink) {
  ingestion_.writer.publish();
  const IndexState view = ingestion_.writer.view();
  TextReader reader(view, 1);
  for (const StreamRange& range : ref.record().text) {
    const std::uint64_t end = std::min(range.begin + std::min(range.size(), most), ref.log->size);
    if (range.begin >= end) break;
    reader.read(ref.log->id, range.begin, end, sink);
    most -= end - range.begin;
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

// A log without open files is followed all the same, as it is from one run to the next.
void LogStore::limit_open_files(Log& log) {
  while (open_files_ > most_open_files_ && !log.open.empty()) {
    const FileRef ref{&log, log.open.begin()->first};
    if (nameless.contains(ref) && log.open.begin()->second.size() > ref.record().end())
      log.is_surveyed = false;
    close(ref);
  }
}

}  // namespace sufx
