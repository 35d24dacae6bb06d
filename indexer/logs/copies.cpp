#include "indexer/logs/copies.h"

#include <algorithm>
#include <chrono>

#include "indexer/logs/rotated_names.h"

namespace sufx {
namespace {

using Naming = Comparison::Naming;
using Relation = Comparison::Relation;

/// A program that copies a log and then truncates it takes at most this long for both steps.
constexpr std::chrono::nanoseconds kTimeToCopy = std::chrono::seconds(10);

/// Whether the original of a copy may be about to be truncated or deleted.
bool is_fresh(const OpenLog& file) {
  const std::chrono::nanoseconds born(file.identity().born);
  return file.is_younger_than(kTimeToWrite) &&
         std::chrono::system_clock::now().time_since_epoch() - born < kTimeToCopy;
}

/// Reads the recorded file to its end, if it still exists. Returns false if a stop interrupts it.
bool catch_up(LogStore& store, FileRef ref) {
  const std::optional<OpenLog> original = store.locate(ref);
  if (!original || original->size() == ref.record().end()) return true;
  // Until the log is surveyed, the file with its name may be a later one that only begins alike.
  if (!ref.log->is_surveyed && store.log_named_by(*original) == ref.log) return true;
  store.protect(*ref.log, *original);
  return store.read_rest(ref, *original);
}

Naming naming_of(LogStore& store, const std::string& path, const Log& log) {
  if (log.gives_name_to(path)) {
    const Log* const neighbour =
        store.find(document_name(folder_of(path).append(file_name_of(log.name))));
    return neighbour == &log      ? Naming::kAfterItsNeighbour
           : neighbour == nullptr ? Naming::kAfterIt
                                  : Naming::kAfterAnother;
  }
  // A rotated name points to a rival log, unless this log's name is a rotation of the same log, or
  // is not a rotated name and has vanished.
  const std::vector<Log*> bases = store.bases_of(path);
  const std::vector<Log*> its_bases = store.bases_of(log.name);
  const bool is_rival = !bases.empty() && bases != its_bases &&
                        (!its_bases.empty() || OpenLog::if_readable(log.name));
  return is_rival ? Naming::kAfterAnother : Naming::kAfterNone;
}

// Whether `content` is a prefix of the recorded file. A record has no checksums of its prefixes, so
// this reads the file, or else the stored text, which is equal unless the file was edited.
bool begins_with(LogStore& store, FileRef ref, const Fingerprint& content, std::uint64_t text_size,
                 std::uint32_t text_sum) {
  std::uint32_t sum = 0;
  if (const std::optional<OpenLog> original = store.locate(ref)) {
    FileSource source = original->source(ref.record().start, ref.record().start + content.size);
    for (std::string_view bytes; !(bytes = source.next()).empty();) sum = checksum(bytes, sum);
    if (sum == content.sum) return true;
    if (original->continues(ref.record())) return false;
    sum = 0;
  }
  store.read_stored(ref, text_size, [&](std::string_view text) { sum = checksum(text, sum); });
  return text_size > 0 && sum == text_sum;
}

// Two logs may well have the same lines, so a copy needs evidence beyond its content.
bool is_plain_copy(const LogStore& store, const Comparison::Match& match, const OpenLog& file,
                   const Fingerprint& content) {
  const Log& log = *match.ref.log;
  const LogFile& record = match.ref.record();
  const bool is_longer = match.relation == Relation::kLonger;
  if (!is_longer && store.has_copy(match.ref, &file)) return true;
  const std::optional<OpenLog> named = OpenLog::if_readable(log.name);
  const bool has_the_name = named && record.identity.may_be(named->identity());
  const bool is_distinctive = content.is_distinctive() && record.content.is_distinctive();
  const bool is_named_after_it = match.naming <= Naming::kAfterIt;
  if (match.original)
    return !is_longer && is_named_after_it &&
           (is_distinctive || has_the_name || file.modified() <= record.modified);
  if (is_longer && !may_be_rest_of(match, file)) return false;
  if (is_named_after_it || (!is_longer && file.modified() == record.modified)) return true;
  // A move to another file system deletes the original once the copy is made.
  if (const auto deleted = log.open.find(match.ref.serial);
      match.relation == Relation::kSame && deleted != log.open.end() &&
      deleted->second.is_deleted() && file.modified() <= deleted->second.last_change()) {
    return true;
  }
  // A log that is only deleted has no copy, while a rotated log continues under its name.
  const bool was_just_truncated = has_the_name && match.ref.serial + 1 == log.files.size();
  if (!named || !(is_distinctive || was_just_truncated)) return false;
  // A longer file would join this log permanently, so it must also be older than the rotation, and
  // no known copy or archive may account for the original.
  return !is_longer || (record.identity.inode != 0 && !store.has_copy(match.ref) &&
                        file.modified() <= named->modified());
}

}  // namespace

Comparison::Comparison(LogStore& store, const std::string& path, ContentReader& content, bool whole,
                       const std::function<bool(FileRef)>& is_candidate) {
  std::vector<FileRef> refs = store.beginning_like(content.head(), path);
  std::erase_if(refs, std::not_fn(is_candidate));
  if (refs.empty() && !whole) return;
  is_stopped = !std::ranges::all_of(refs, [&store](FileRef ref) { return catch_up(store, ref); });
  std::ranges::stable_sort(refs, {}, [](FileRef ref) { return ref.record().content.size; });

  std::uint32_t text_sum = 0;
  const auto read_to = [&](std::uint64_t end) {
    for (std::optional<DecodedPiece> piece; !is_stopped && (piece = content.next(end));) {
      text_sum = checksum(piece->text, text_sum);
      if ((text_size += piece->text.size()) > Frame::kLargest) store.keep_up();
      is_stopped = store.is_stopped() && text_size > kReadAfterStop;
    }
  };
  for (const FileRef ref : refs) {
    read_to(ref.record().content.size);
    if (content.print().may_equal(ref.record().content))
      matches.push_back({ref, Relation::kLonger});
  }
  read_to(UINT64_MAX);
  if (is_stopped) return;
  for (const FileRef ref : refs) {
    if (ref.record().content.size > content.print().size &&
        begins_with(store, ref, content.print(), text_size, text_sum))
      matches.push_back({ref, Relation::kShorter});
  }
  std::ranges::reverse(matches);
  for (Match& match : matches) {
    if (match.ref.record().content.size == content.print().size) match.relation = Relation::kSame;
    match.naming = naming_of(store, path, *match.ref.log);
    match.original = store.locate(match.ref);
    if (match.original && match.original->is_deleted()) match.original.reset();
  }
  std::ranges::stable_sort(
      matches, {}, [](const Match& match) { return std::pair(match.naming, match.relation); });
}

// Some compressors keep only the seconds of a file's time.
bool is_no_older(const OpenLog& file, std::uint64_t time) {
  constexpr std::uint64_t kSecond = 1'000'000'000;
  const std::uint64_t modified = file.modified();
  return modified + (modified % kSecond == 0 ? kSecond - 1 : 0) >= time;
}

bool may_be_rest_of(const Comparison::Match& match, const OpenLog& file) {
  const LogFile& record = match.ref.record();
  if (match.original || match.naming == Naming::kAfterAnother) return false;
  if (record.content.is_distinctive()) return true;
  const Log& log = *match.ref.log;
  const bool was_rotated = match.naming <= Naming::kAfterIt ||
                           match.ref.serial + 1 < log.files.size() ||
                           !rotations_of(log.name).empty() || OpenLog::if_readable(log.name);
  const bool is_one_line = record.content.head == checksum("\n", record.content.first_line) ||
                           record.content.head == record.content.first_line;
  return (was_rotated || !is_one_line) && record.identity.inode != 0 &&
         is_no_older(file, record.modified);
}

void record_copy(LogStore& store, const OpenLog& file, std::uint64_t size, std::uint64_t modified,
                 const std::vector<Comparison::Match>& matches) {
  std::set<FileRef> refs;
  for (const Comparison::Match& match : matches) {
    refs.insert(match.ref);
    const bool is_backup = match.ref.log->has_backup_at(file.path());
    if (!match.original && match.relation != Relation::kShorter && !is_backup)
      store.disown(match.ref);
  }
  store.put_copy(file, size, modified, refs);
}

Visit take_copy(LogStore& store, const OpenLog& file) {
  if (store.is_known_copy(file)) return Visit::kDone;
  const InputOptions& options = store.ingestion().options;
  const std::uint64_t modified = file.modified();
  const std::uint64_t start = file.content_start(options);
  if (file.is_mostly_holes_from(start)) return Visit::kForeign;
  // The copy's size is fixed before its original is read, so the copy cannot be ahead.
  FileSource source = file.source(start);
  ContentReader content(source, options);
  const bool is_young = store.is_following() && is_fresh(file);
  const Comparison comparison(store, file.path(), content, false, [&](FileRef ref) {
    const bool is_last = ref == FileRef::last_of(*ref.log);
    return content.head().size() == Fingerprint::kSampled || ref.log->gives_name_to(file.path()) ||
           (is_last && (ref.record().content.size <= content.head().size() || is_young ||
                        ref.log->waits_since));
  });
  if (comparison.is_stopped) return Visit::kUnfinished;
  bool may_become_copy = false;
  for (const Comparison::Match& match : comparison.matches) {
    may_become_copy = may_become_copy || (match.original && match.relation != Relation::kLonger);
    if (!is_plain_copy(store, match, file, content.print())) continue;
    Log& log = *match.ref.log;
    if (!log.gives_name_to(file.path()))
      store.ingestion().recorder.caution(copy_warning(file.path(), log));
    if (match.relation != Relation::kLonger) {
      record_copy(store, file, source.size(), modified, {match});
      return Visit::kDone;
    }
    LogFile record = match.ref.record();
    record.identity = file.identity();
    record.start = start;
    store.close(match.ref);
    store.save(match.ref, std::move(record));
    return store.read_earlier_file(match.ref, file) ? Visit::kDone : Visit::kUnfinished;
  }
  return may_become_copy && is_young ? Visit::kLater : Visit::kForeign;
}

}  // namespace sufx
