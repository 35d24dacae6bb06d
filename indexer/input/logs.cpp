#include "indexer/input/logs.h"

#include <dirent.h>
#include <sys/resource.h>

#include <algorithm>
#include <memory>
#include <system_error>

#include "indexer/input/ingest.h"
#include "indexer/input/walk.h"

namespace sufx {
namespace {

using Change = Ingested::Change;
using Clock = std::chrono::steady_clock;

constexpr std::uint64_t kTurn = 4 << 20;
constexpr std::chrono::seconds kLinger(60);

std::uint64_t spare_descriptors() {
  rlimit limit{};
  return getrlimit(RLIMIT_NOFILE, &limit) == 0 ? limit.rlim_cur / 2 : 0;
}

/// The files beside `name` that have `inode` or a rotated name, least recently changed first.
std::vector<std::pair<std::string, OpenLog>> siblings_of(const std::string& name,
                                                         std::uint64_t inode) {
  const std::string directory = name.substr(0, name.rfind('/') + 1);
  const std::unique_ptr<DIR, int (*)(DIR*)> listing(opendir((directory + ".").c_str()), closedir);
  std::multimap<std::uint64_t, std::pair<std::string, OpenLog>> by_time;
  while (const dirent* const entry = listing ? readdir(listing.get()) : nullptr) {
    const std::string path = directory + entry->d_name;
    if (path == name || is_compressed_name(path) ||
        (entry->d_ino != inode && !is_rotated_name(path, name)))
      continue;
    try {
      if (std::optional<OpenLog> file = OpenLog::at(path)) {
        const std::uint64_t modified = file->modified();
        by_time.emplace(modified, std::pair(path, std::move(*file)));
      }
    } catch (const std::system_error&) {
      // If it was the one we need, the caller says that it is missing.
    }
  }
  std::vector<std::pair<std::string, OpenLog>> siblings;
  for (auto& [time, sibling] : by_time) siblings.push_back(std::move(sibling));
  return siblings;
}

}  // namespace

Logs::Logs(Writer& writer, Tally& tally, bool following)
    : writer_(writer),
      tally_(tally),
      following_(following),
      spare_descriptors_(following ? spare_descriptors() : 0) {
  const Catalogue& catalogue = writer.index().catalogue();
  for (const LogFile& record : catalogue.log_files()) {
    const std::optional<Document> document = catalogue.newest(record.document);
    if (!document || !document->is_live()) continue;
    Log& log = logs_.try_emplace(document->name, Log{document->name, document->id}).first->second;
    by_inode_.emplace(record.inode, Place(&log, log.files.size()));
    log.files.push_back(record);
    log.files.back().serial = log.files.size() - 1;
  }
}

Logs::Visit Logs::visit(const std::string& path) {
  if (logs_.empty() && !following_) return Visit::kForeign;
  try {
    return examine(path);
  } catch (const std::system_error& error) {
    if (!following_ && !logs_.contains(document_name(path))) return Visit::kForeign;
    tally_.fail(path + ": " + error.what());
    return Visit::kDone;
  }
}

Logs::Visit Logs::examine(const std::string& path) {
  const std::string name = document_name(path);
  // A log looks after its own rotated files, so it goes first.
  Log* const base = base_of(name);
  if (base != nullptr && following_) update(*base, OpenLog::at(base->name), UINT64_MAX);
  std::optional<OpenLog> file = OpenLog::at(path);
  const std::optional<Place> known = file ? place_of(*file) : std::nullopt;
  if (file && !known && base != nullptr && is_copy_of(*base, name, *file)) {
    if (is_compressed_name(name))
      tally_.warn(path + ": left out as a compressed copy of " + base->name);
    return Visit::kDone;
  }
  auto own = logs_.find(name);
  if (known && (own == logs_.end() || known->first == base)) return read(*known, *file, kTurn);
  if (own == logs_.end()) {
    if (!following_) return Visit::kForeign;
    if (!file) return Visit::kDone;
    start_log(name, *file);
    if ((own = logs_.find(name)) == logs_.end()) return Visit::kDone;
  }
  return update(own->second, std::move(file), kTurn);
}

// A document that was indexed before it was followed is brought up to date by the ordinary rules.
void Logs::start_log(const std::string& name, const OpenLog& file) {
  Change change = Change::kNew;
  if (writer_.find(name)) {
    FileSource source(file.duplicate(), name);
    const Ingested result = ingest_file(writer_, name, source);
    tally_.added += result.added;
    change = result.change;
    if (source.failure()) return tally_.fail(source.failure()->what());
    if (writer_.options().is_stopped()) return;
  } else {
    writer_.create(name);
  }
  const Document document = writer_.find(name).value();
  const LogFile record = file.read_to(document.size);
  Log& log = logs_.try_emplace(name, Log{name, document.id}).first->second;

  add_file(log, record);
  count(log, change);
}

// Brings a log up to date with `file`, which has its name now.
Logs::Visit Logs::update(Log& log, std::optional<OpenLog> file, std::uint64_t budget) {
  const LogFile last = log.files.back();
  std::optional<Place> place = file ? place_of(*file) : std::nullopt;
  const bool is_same = place == Place(&log, last.serial);
  // If nothing of a file has been read, only its time shows that it may have been filled, copied
  // and truncated. And an earlier file may have grown while no process was watching.
  const std::uint64_t modified = file ? file->modified() : 0;
  const bool may_hide_more =
      (last.offset == 0 && modified != last.modified) || (!log.counted && last.serial > 0);
  if (!is_same || may_hide_more) {
    const bool has_last = read_rotated_files(log, file ? &*file : nullptr);
    if (is_same) log.files[last.serial].modified = modified;
    // If a stop has left old text unread, the new must not come before it.
    if (!file || writer_.options().is_stopped()) return Visit::kDone;
    if (place && place->first != &log) {
      const std::optional<OpenLog> twin = OpenLog::at(place->first->name);
      if (twin && twin->is(file->unread()))
        return read(*place, *file, budget);  // It has two names.
    }
    place = adopt(log, *file, place, has_last ? nullptr : &last);
  }
  const Visit visit = read(*place, *file, budget);
  nameless_.erase(*place);
  keep_open(*place, std::move(*file));
  return visit;
}

// Makes `file` the log's last. It may be `known` already, here or under another log's name. `lost`
// is the file that was last until now, if that has not been found.
Logs::Place Logs::adopt(Log& log, const OpenLog& file, std::optional<Place> known,
                        const LogFile* lost) {
  if (known == Place(&log, log.files.size() - 1)) return *known;
  std::uint64_t offset = 0;
  if (known) {
    offset = known->first->files[known->second].offset;
    close(*known);
  } else if (lost != nullptr && lost->offset > 0 && file.continues(*lost)) {
    offset = lost->offset;  // A copy has replaced it, as editors and rsync do.
  } else if (lost != nullptr && !log.open.contains(lost->serial)) {
    tally_.warn(
        log.name +
        ": truncated or replaced; any lines that it got after it was last read are missing");
  }
  return add_file(log, file.read_to(offset));
}

// Reads what the log's earlier files have left, and the files that came and went unseen. Returns
// whether its last file, or a copy of that, lies beside it under another name.
bool Logs::read_rotated_files(Log& log, const OpenLog* current) {
  const LogFile last = log.files.back();
  const auto read_open_files = [&](bool begun) {
    for (std::uint64_t serial = 0; serial <= last.serial; ++serial) {
      if (!log.open.contains(serial) || (log.files[serial].offset > 0) != begun) continue;
      const OpenLog& file = log.open.at(serial);
      if (current != nullptr && current->is(log.files[serial]) &&
          current->continues(log.files[serial]))
        continue;
      nameless_.try_emplace({&log, serial}, Clock::now());
      read({&log, serial}, file);
    }
  };
  read_open_files(true);
  bool has_last = false;
  for (auto& [path, file] : siblings_of(log.name, last.inode)) {
    std::optional<Place> place = place_of(file);
    if (!place && is_rotated_name(path, log.name) && file.modified() >= last.modified &&
        !is_copy_of(log, path, file)) {
      // A copy made before truncation may lack lines that we had read by then.
      const bool is_copy = !has_last && last.offset > 0 && file.starts_like(last);
      const std::uint64_t copied = file.continues(last) ? last.offset : file.size();
      place = add_file(log, file.read_to(is_copy ? copied : 0));
      has_last = has_last || is_copy;
    }
    if (!place || place->first != &log) continue;
    has_last = has_last || place->second == last.serial;
    read(*place, file);
    if (place->second >= last.serial && keep_open(*place, std::move(file)))
      nameless_.try_emplace(*place, Clock::now());
  }
  read_open_files(false);  // What these hold may be newer than a copy of them.
  return has_last;
}

std::optional<Logs::Place> Logs::place_of(const OpenLog& file) {
  auto [begin, end] = by_inode_.equal_range(file.unread().inode);
  std::optional<Place> best;
  std::set<const Log*> seen;  // Of one log's records of this file, earlier ones were truncated.
  while (end != begin) {
    const Place place = (--end)->second;
    const LogFile& record = place.first->files[place.second];
    if (!file.is(record) || !seen.insert(place.first).second || !file.continues(record)) continue;
    if (!best || record.offset > best->first->files[best->second].offset) best = place;
  }
  return best;
}

Logs::Log* Logs::base_of(const std::string& name) {
  for (std::size_t end = name.find_first_of(".-_", name.rfind('/') + 1); end != std::string::npos;
       end = name.find_first_of(".-_", end + 1)) {
    const auto base = logs_.find(name.substr(0, end));
    if (base != logs_.end() && is_rotated_name(name, base->first)) return &base->second;
  }
  return nullptr;
}

// Whether a file with a rotated name has nothing that the log's own file lacks.
bool Logs::is_copy_of(const Log& base, const std::string& name, const OpenLog& file) {
  if (is_compressed_name(name) || file.size() == 0) return true;
  const std::optional<OpenLog> original = OpenLog::at(base.name);
  return original && original->continues(file.read_to(file.size()));
}

Logs::Place Logs::add_file(Log& log, LogFile record) {
  record.document = log.id.number;
  record.serial = log.files.size();
  writer_.put(log.files.emplace_back(record));
  return by_inode_.emplace(record.inode, Place(&log, record.serial))->second;
}

Logs::Visit Logs::read(Place place, const OpenLog& file, std::uint64_t budget) {
  Log& log = *place.first;
  for (std::uint64_t done = 0; !writer_.options().is_stopped() || done < kTurn;) {
    LogFile& record = log.files[place.second];
    const std::optional<std::string> text = file.read_on(record);
    if (!text) {
      close(place);
      return Visit::kUnfinished;  // Truncated just now. The next visit sees to it.
    }
    if (text->empty()) break;
    writer_.select(log.id);
    writer_.put(record);
    writer_.append(*text);
    static_cast<void>(writer_.tick());
    count(log, Change::kExtended);
    tally_.added += text->size();
    if (const auto nameless = nameless_.find(place); nameless != nameless_.end())
      nameless->second = Clock::now();
    if ((done += text->size()) >= budget && text->back() == '\n') return Visit::kUnfinished;
  }
  count(log, Change::kNone);
  return Visit::kDone;
}

bool Logs::keep_open(Place place, OpenLog file) {
  if (spare_descriptors_ == 0 ||
      !place.first->open.try_emplace(place.second, std::move(file)).second)
    return false;
  --spare_descriptors_;
  return true;
}

void Logs::close(Place place) {
  spare_descriptors_ += place.first->open.erase(place.second);
  nameless_.erase(place);
}

bool Logs::visit_nameless() {
  for (const auto& [place, active] : std::map(nameless_)) {
    try {
      if (nameless_.contains(place)) read(place, place.first->open.at(place.second));
      if (nameless_.contains(place) && Clock::now() - nameless_.at(place) > kLinger) close(place);
    } catch (const std::system_error& error) {
      tally_.fail(place.first->name + ": " + error.what());
      close(place);
    }
  }
  return !nameless_.empty();
}

// Each log counts once, as unchanged until it gets some text.
void Logs::count(Log& log, Change change) {
  if (log.counted && (log.counted != Change::kNone || change == Change::kNone)) return;
  if (log.counted) --tally_.documents.at(static_cast<std::size_t>(Change::kNone));
  log.counted = change;
  tally_.count(change);
}

}  // namespace sufx
