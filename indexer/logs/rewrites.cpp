#include "indexer/logs/rewrites.h"

#include <algorithm>
#include <functional>
#include <system_error>
#include <vector>

#include "indexer/io/machine.h"
#include "indexer/logs/file_content.h"

namespace sufx {
namespace {

/// Passes on whole lines, without their newlines and without NULs, which fill the unwritten part of
/// a file that was allocated ahead.
class LineSplitter {
 public:
  explicit LineSplitter(std::function<void(std::string_view, bool is_ended)> visit)
      : visit_(std::move(visit)) {}

  void feed(std::string_view text) {
    for (const char byte : text) {
      if (byte == '\n') {
        visit_(line_, true);
        line_.clear();
      } else if (byte != '\0') {
        line_ += byte;
      }
    }
  }

  void finish() {
    if (!line_.empty()) visit_(line_, false);
  }

 private:
  std::function<void(std::string_view, bool)> visit_;
  std::string line_;
};

/// The stored lines of a file, as a multiset of 64-bit hashes.
class StoredLines {
 public:
  enum class Presence : std::uint8_t { kAbsent, kRepeated, kUnique };

  StoredLines(LogStore& store, FileRef ref) {
    LineSplitter lines([this](std::string_view line, bool is_ended) {
      make_room(hashes_, "comparing an edited log", "leave it out with `Inputs::globs`");
      last_ = hashes_.emplace_back(hash_of(line));
      if (is_ended) last_ended_ = last_;
    });
    store.read_stored(ref, UINT64_MAX, [&](std::string_view text) {
      lines.feed(text);
      bytes_ += text.size();
    });
    lines.finish();
    std::ranges::sort(hashes_);
    taken_.resize(hashes_.size());
  }

  /// Takes one copy of `line` out of the set.
  Presence take(std::string_view line) {
    const auto [begin, end] = std::equal_range(hashes_.begin(), hashes_.end(), hash_of(line));
    const auto first = taken_.begin() + (begin - hashes_.begin());
    const auto free = std::partition_point(first, first + (end - begin), std::identity());
    if (free == first + (end - begin)) return Presence::kAbsent;
    *free = true;
    return end - begin == 1 ? Presence::kUnique : Presence::kRepeated;
  }

  /// Whether `line` is the last stored line. If that was unfinished, the one before counts too.
  [[nodiscard]] bool is_last(std::string_view line) const {
    const std::uint64_t hash = hash_of(line);
    return hash == last_ || hash == last_ended_;
  }
  [[nodiscard]] std::uint64_t bytes() const { return bytes_; }
  /// Returns the number of lines that have not been taken.
  [[nodiscard]] std::ptrdiff_t left() const {
    return std::count(taken_.begin(), taken_.end(), false);
  }

 private:
  static std::uint64_t hash_of(std::string_view line) {
    return std::hash<std::string_view>()(line);
  }

  std::vector<std::uint64_t> hashes_;
  std::vector<bool> taken_;  // Among equal hashes, the first are taken first.
  std::uint64_t bytes_ = 0;
  std::uint64_t last_ = 0;
  std::uint64_t last_ended_ = 0;
};

/// Feeds a file's text to `lines`, and returns a record that covers what was read.
LogFile read_lines(LogStore& store, const OpenLog& file, LineSplitter lines) {
  FileContent opened(file, store.ingestion().options);
  ContentReader& content = opened.reader();
  LogFile record{.identity = opened.is_packed() ? FileIdentity() : file.identity(),
                 .start = opened.start(),
                 .modified = file.modified(),
                 .audited = file.changed()};
  while (const std::optional<DecodedPiece> piece = content.next()) {
    lines.feed(piece->text);
    store.keep_up();
  }
  lines.finish();
  record.content = content.print();
  if (content.undecoded() > 0 && !opened.is_packed())
    record.content = file.sample(record.start, record.end() - content.undecoded()).content;
  return record;
}

/// sufx 1.0 recorded a hole as content, which no copy would match. This corrects the record.
void exclude_hole(LogStore& store, FileRef ref, const OpenLog& file) {
  LogFile record = ref.record();
  const std::uint64_t start = file.content_start(store.ingestion().options);
  if (start <= record.start || start > record.end()) return;
  if (record.text.size() == 1)
    record.text[0].begin += std::min(start - record.start, record.text[0].size());
  record.content = file.sample(start, record.end()).content;
  record.start = start;
  store.save(ref, std::move(record));
}

}  // namespace

// A program that is run again often begins its log as before, while an edit keeps the end. Lines
// that repeat say little, since a new file may well have them too.
bool Rewrites::is_edit(FileRef ref, const OpenLog& file) {
  const LogFile& record = ref.record();
  const std::uint64_t start = file.content_start(store_.ingestion().options);
  if (record.text.empty() || start >= file.size() || start > record.start ||
      file.is_mostly_holes_from(start))
    return false;
  StoredLines stored(store_, ref);
  std::uint64_t bytes = 0;
  std::uint64_t kept = 0;
  std::uint64_t new_lines = 0;
  bool keeps_unique = false;
  bool keeps_last = false;
  bool keeps_last_in_place = false;
  read_lines(store_, file, LineSplitter([&](std::string_view line, bool is_ended) {
               const std::size_t size = line.size() + (is_ended ? 1 : 0);
               const StoredLines::Presence presence = stored.take(line);
               bytes += size;
               new_lines += presence == StoredLines::Presence::kAbsent ? 1U : 0U;
               if (presence == StoredLines::Presence::kAbsent) return;
               kept += size;
               keeps_unique = keeps_unique || presence == StoredLines::Presence::kUnique;
               keeps_last = keeps_last || stored.is_last(line);
               keeps_last_in_place =
                   keeps_last_in_place || (stored.is_last(line) && bytes == record.content.size);
             }));
  const std::uint64_t before = record.content.size;
  // After an earlier edit, more text is stored than the file has, and their last lines differ.
  const bool was_edited = stored.bytes() > before;
  const bool keeps_most = 2 * kept > std::min(before, bytes) || stored.left() <= 1 ||
                          (was_edited && new_lines == 1 && keeps_unique);
  const bool keeps_nearly_all = record.content.is_distinctive() && 10 * kept >= 9 * before;
  return (keeps_unique || keeps_last_in_place) &&
         (keeps_nearly_all || (keeps_most && (keeps_last || was_edited)));
}

void Rewrites::take_edit(FileRef ref, const OpenLog& file) {
  const Log::Clock::time_point began = Log::Clock::now();
  Log& log = *ref.log;
  store_.close(ref);
  store_.is_packed(file) ? store_.protect(log, file) : store_.keep_open(ref, file);
  StoredLines stored(store_, ref);
  bool has_new_lines = false;
  std::string text;
  // The record keeps the old content until the end, so after a crash the edit is taken again.
  const LogFile after =
      read_lines(store_, file, LineSplitter([&](std::string_view line, bool is_ended) {
                   if (stored.take(line) != StoredLines::Presence::kAbsent) return;
                   if (!std::exchange(has_new_lines, true) &&
                       store_.ingestion().writer.find(log.name).value().open_line)
                     text += '\n';
                   text.append(line).append(is_ended ? "\n" : "");
                   if (text.size() >= Frame::kLargest)
                     store_.append(ref, ref.record(), std::exchange(text, {}));
                 }));
  store_.append(ref, after, text);
  if (audits_.contains(ref)) audits_[ref] = {};
  log.rewrite_cost = Log::Clock::now() - began;
  store_.ingestion().recorder.warn("warning: " + log.name +
                                   ": edited, and not only appended to; its new lines are added at "
                                   "its end, and the lines that they replaced are still found; for "
                                   "files that are edited, use `SyncOptions::watches`");
}

void Rewrites::schedule_audit(FileRef ref, const OpenLog& file) {
  const LogFile& record = ref.record();
  if (record.content.size == 0 ||
      (record.content.sum && record.audited != 0 && record.audited == file.changed()))
    return;
  audits_.try_emplace(ref, Audit{.is_urgent = !record.content.sum});
}

void Rewrites::cancel_audits(const Log& log) {
  std::erase_if(audits_, [&log](const auto& entry) { return entry.first.log == &log; });
}

bool Rewrites::has_urgent_audit() const {
  return std::ranges::any_of(audits_, [](const auto& entry) { return entry.second.is_urgent; });
}

// The smallest files come first, so that one large log does not keep the others waiting.
void Rewrites::audit(std::uint64_t budget, bool only_urgent) {
  std::multimap<std::uint64_t, FileRef> by_size;
  for (const auto& [ref, audit] : audits_) {
    if (audit.is_urgent || !only_urgent) by_size.emplace(ref.record().content.size, ref);
  }
  std::size_t left = by_size.size();
  for (const auto& [size, ref] : by_size) {
    const std::uint64_t share =
        std::max(budget / left--, std::min<std::uint64_t>(budget, Frame::kLargest));
    std::uint64_t unused = share;
    try {
      if (share > 0 && advance(ref, audits_.at(ref), unused)) audits_.erase(ref);
    } catch (const std::system_error& error) {
      store_.ingestion().recorder.fail(
          system_failure(ref.log->name + ": " + error.what(), error.code()));
      audits_.erase(ref);
    }
    budget -= share - unused;
    store_.limit_open_files(*ref.log);
  }
}

// Returns whether the file needs no further audit.
bool Rewrites::advance(FileRef ref, Audit& audit, std::uint64_t& budget) {
  const std::optional<OpenLog> file = store_.locate(ref);
  if (!file) return true;
  // A write updates the mtime before the size, so only an idle file is known not to have grown.
  const bool is_changed_in_place = file->size() == ref.record().end() &&
                                   file->modified() != ref.record().modified &&
                                   !file->is_younger_than(std::chrono::milliseconds(100));
  if (is_changed_in_place && !audit.is_urgent) audit = {.is_urgent = true};
  if (!audit.expected) {
    if (!ref.record().content.sum) exclude_hole(store_, ref, *file);
    audit.expected = ref.record();
    audit.expected->audited = file->changed();
    audit.expected->modified = file->modified();
  }
  const LogFile expected = *audit.expected;
  while (audit.summed < expected.content.size) {
    const std::uint64_t size =
        std::min({expected.content.size - audit.summed, budget, std::uint64_t{1} << 20});
    if (size == 0 || (store_.is_stopped() && !store_.is_following())) return false;
    audit.sum = checksum(file->read(expected.start + audit.summed, size), audit.sum);
    audit.summed += size;
    budget -= size;
  }
  const std::uint32_t sum = std::exchange(audit, {}).sum;
  if (!file->continues(ref.record())) return true;  // It has been truncated meanwhile.
  if (expected.content.sum && expected.content.sum != sum) {
    take_edit(ref, *file);
    return false;
  }
  LogFile record = ref.record();
  if (record.content.size == expected.content.size) {
    record.content.sum = sum;
    record.modified = expected.modified;
  }
  record.audited = expected.audited;
  if (record != ref.record()) store_.save(ref, record);
  return record.content.sum && record.audited != 0 && record.audited == file->changed();
}

}  // namespace sufx
