// Working out which files belong to a log, and in which order.
#include <algorithm>
#include <set>

#include "indexer/logs/logs.h"

namespace sufx {
namespace {

using Sibling = Siblings::File;

/// The copy that was made of `last` before it was truncated. It may lack lines that we had read by
/// then, and one too short for the checksum of its start can only be known by its time.
const Sibling* find_copy(const std::vector<Sibling>& strangers, const LogFile& last) {
  if (last.offset == 0) return nullptr;
  const Sibling* by_time = nullptr;
  const Sibling* by_start = nullptr;
  for (const Sibling& sibling : strangers) {
    const OpenLog& file = sibling.file;
    if (file.continues(last)) return &sibling;
    if (file.modified() > last.modified) continue;
    if (file.starts_like(last) && file.size() < last.offset) by_start = &sibling;
    if (file.size() < std::min(last.offset, LogFile::kSampled)) by_time = &sibling;
  }
  return by_start != nullptr ? by_start : by_time;
}

}  // namespace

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

// Enrols the files that the log has gone through, and last `current`, which has its name now. Puts
// the next piece of that in `first`. Returns false if the files moved meanwhile; try again.
bool Logs::survey(Log& log, const OpenLog* current, std::optional<Piece>& first) {
  const LogFile last = log.files.back();
  // If `current` has not changed by the end, every earlier file was there to be found.
  const LogFile before = current != nullptr ? current->read_to(current->size()) : LogFile();
  const auto is_steady = [&] {
    const std::optional<OpenLog> now = OpenLog::at(log.name);
    if (!now || current == nullptr) return !now && current == nullptr;
    return now->is(before) && now->continues(before) &&
           (before.offset > 0 || now->modified() == before.modified);
  };
  std::optional<std::vector<Sibling>> siblings = siblings_.of(log.name, last.inode);
  if (!siblings) return false;
  // A copy of `current` counts only once that is truncated.
  std::erase_if(*siblings, [&](const Sibling& each) {
    return !place_of(each.file) && each.file.is_start_of(current);
  });
  if (!is_steady()) return false;

  const bool has_last = enrol_siblings(log, std::move(*siblings), current);
  for (const auto& [serial, file] : log.open) nameless_.try_emplace({&log, serial}, Clock::now());
  log.is_surveyed = true;
  if (current == nullptr) return true;
  if (const std::optional<Place> known = place_of(*current); known && known->first != &log) {
    const std::optional<OpenLog> twin = OpenLog::at(known->first->name);
    if (twin && twin->is(before)) return true;  // It has two names, and is read under the other.
  }
  enrol_current(log, *current, has_last ? nullptr : &last);
  LogFile record = log.files.back();
  std::optional<std::string> text = read_on(log, *current, record);
  if (!text || !is_steady()) {
    log.files.back().modified = before.modified;
    return log.is_surveyed = false;
  }
  if (text->empty()) log.files.back().modified = before.modified;
  first = {record, std::move(*text)};
  return true;
}

// Returns whether the log's last file, or a copy of it, is among them.
bool Logs::enrol_siblings(Log& log, std::vector<Sibling> siblings, const OpenLog* current) {
  const LogFile last = log.files.back();
  const bool is_still_last = current != nullptr && current->is(last) && current->continues(last);
  bool has_last = is_still_last;
  std::vector<Sibling> strangers;
  for (Sibling& sibling : siblings) {
    const std::optional<Place> place = place_of(sibling.file);
    // With nothing read of it, its place in time is as open as a stranger's.
    if (place == Place(&log, last.serial) && last.offset == 0) {
      close(*place);
      has_last = true;
      strangers.push_back(std::move(sibling));
    } else if (place && place->first == &log) {
      has_last = has_last || place->second == last.serial;
      if (sibling.file.size() > log.files[place->second].offset || place->second == last.serial)
        keep_open(*place, sibling.file);
    } else if (!place && sibling.has_rotated_name && !(is_still_last && last.offset > 0)) {
      strangers.push_back(std::move(sibling));
    }
  }
  const Sibling* const copy = has_last ? nullptr : find_copy(strangers, last);
  if (copy != nullptr) {
    keep_open(enrol(log, copy->file.read_to(std::min(last.offset, copy->file.size()))), copy->file);
  }
  for (const Sibling& stranger : strangers) {
    const OpenLog& file = stranger.file;
    if (&stranger == copy || file.modified() < last.modified || file.unread().born < last.born)
      continue;
    keep_open(enrol(log, file.read_to(0)), file);
  }
  return has_last || copy != nullptr;
}

// `lost` is the file that was last until now, if that has not been found.
void Logs::enrol_current(Log& log, const OpenLog& file, const LogFile* lost) {
  std::optional<Place> known = place_of(file);
  if (known != Place(&log, log.files.size() - 1)) {
    std::uint64_t offset = known ? known->first->files[known->second].offset : 0;
    if (known) close(*known);
    if (lost != nullptr && lost->offset > 0 && file.continues(*lost)) {
      offset = lost->offset;  // A copy has replaced it, as editors and rsync do.
      if (known && known->first != &log && known->first->files.size() == 1) forget(*known->first);
    } else if (lost != nullptr && !known && (file.is(*lost) || !log.open.contains(lost->serial))) {
      tally_.warn(
          log.name +
          ": truncated or replaced; any lines that it got after it was last read are missing");
    }
    known = enrol(log, file.read_to(offset));
  }
  keep_open(*known, file);
  nameless_.erase(*known);
}

Logs::Place Logs::enrol(Log& log, LogFile record) {
  for (std::uint64_t serial = 0; serial < log.files.size(); ++serial) {
    if (log.files[serial].inode == record.inode) close({&log, serial});
  }
  record.document = log.id.number;
  record.serial = log.files.size();
  writer_.put(log.files.emplace_back(record));
  return by_inode_.emplace(record.inode, Place(&log, record.serial))->second;
}

void Logs::keep_open(Place place, const OpenLog& file) {
  if (place.first->open.contains(place.second)) return;
  place.first->open.emplace(place.second, file);
  ++open_files_;
}

// Drops a log that was only the temporary name of another's replacement.
void Logs::forget(Log& log) {
  writer_.remove(writer_.find(log.name).value());
  std::erase_if(by_inode_, [&log](const auto& entry) { return entry.second.first == &log; });
  logs_.erase(std::string(log.name));
}

}  // namespace sufx
