#include "indexer/write/writer_core.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "indexer/read/stats.h"
#include "indexer/read/text_reader.h"
#include "indexer/write/merge_segments.h"

namespace sufx {
namespace {

using namespace std::chrono_literals;

constexpr auto kCommitDelay = 500ms;  // It leaves as much again for the disk.
constexpr auto kCheckpointInterval = 30s;
constexpr auto kPublishInterval = 20ms;
constexpr auto kBackgroundPoll = 20ms;
constexpr auto kStopGrace = 3s;
constexpr auto kWatchedFor = 2s;
constexpr std::uint64_t kWorthACommit = 1 << 20;  // In bytes that need not be compared again.
constexpr std::uint64_t kToleratedAtRest = 16 << 10;
constexpr std::uint64_t kQuickToMerge = 8 << 20;

struct GiveUp {};

Error misplaced(const std::string& path) {
  return Error{
      Error::Kind::kNotFound,
      path +
          ": the index was moved or removed while it was written, and the text has gone with it"};
}

WriterState open_or_create(const std::string& path, WriteSettings& options,
                           WriterCore::IfMissing if_missing) {
  options.check();
  if (auto file = IndexFile::lock(*options.system, path)) return WriterState(std::move(file));
  if (if_missing == WriterCore::IfMissing::kFail) throw IndexFile::missing(path);
  options.may_restrict = true;
  WriterState index(IndexFile::create(*options.system, path, nullptr, options.permissions));
  index.commit();
  return index;
}

}  // namespace

WriterCore::WriterCore(const std::string& path, const WriteSettings& options, IfMissing if_missing)
    : path_(path),
      options_(options),
      index_(open_or_create(path, options_, if_missing)),
      inherited_(index_.unindexed()),
      segments_(std::in_place, index_, options_,
                [this](SegmentWriter::Event event) { on_event(event); }) {
  publish();
}

std::shared_ptr<const Snapshot> WriterCore::snapshot() const {
  viewed_at_ = Clock::now();
  const std::scoped_lock lock(snapshot_mutex_);
  return snapshot_;
}

template <class Work>
void WriterCore::with_segments(Work work) {
  if (!segments_) return;
  try {
    index_inherited_text();
    work(*segments_);
  } catch (const GiveUp&) {
    segments_.reset();
  } catch (...) {
    segments_.reset();
    throw;
  }
}

// Waiting for trees must not keep text from being visible, or durable in time.
void WriterCore::on_event(SegmentWriter::Event event) {
  using enum SegmentWriter::Event;
  if (event == kStored) note_change();
  if (unpublished_) publish();
  const Clock::time_point now = Clock::now();
  if (options_.is_stopped() && !give_up_at_) {
    give_up_at_ = now + kStopGrace;
    write_commit(IndexFile::Wait::kNo);
  }
  if (give_up_at_ && now > *give_up_at_ && event != kStored) throw GiveUp();
  if (is_live_) event == kLongWork ? write_commit(IndexFile::Wait::kNo) : commit_if_due(now);
}

void WriterCore::index_inherited_text() {
  if (inherited_.size() == 0) return;
  std::vector<Extent> pieces;  // A commit on the way would disturb a scan of the catalogue.
  index().catalogue().for_each_piece(std::exchange(inherited_, {}),
                                     [&](const Extent& piece) { pieces.push_back(piece); });
  TextReader reader(index_, 1);
  for (const Extent& piece : pieces) {
    Continuity continuity{
        true, piece.offset > 0 && reader.byte_at(piece.document, piece.offset - 1) != '\n'};
    reader.read({piece.start, piece.end()}, [&](std::string_view text) {
      segments_->append(text, std::exchange(continuity, {false, text.back() != '\n'}));
      on_event(SegmentWriter::Event::kWaiting);
    });
  }
  unpublished_ = true;
}

const IndexReader& WriterCore::index() {
  documents_.flush();
  return index_;
}

std::optional<Document> WriterCore::find(std::string_view name) {
  return index().live_document(name);
}

void WriterCore::make_readable(const Document& document) {
  if (document.size == 0) return;
  const Extent last = index().catalogue().extent_at(document.id, document.size - 1);
  if (last.end() > frames_.stored_end()) frames_.flush();
}

void WriterCore::create(std::string_view name) {
  documents_.create(name);
  note_change();
  index_.limit_memory();
}

void WriterCore::append(std::string_view text) {
  if (text.empty()) return;
  frames_.append(text);
  const Continuity continuity = documents_.append(text);
  note_change();
  with_segments([&](SegmentWriter& segments) {
    segments.append(text, continuity);
    segments.limit_backlog(viewed_at_.load() > Clock::now() - kWatchedFor);
  });
  unpublished_ = true;
  index_.limit_memory();
}

void WriterCore::set_stamp(std::string stamp, std::uint64_t spared) {
  documents_.set_stamp(std::move(stamp));
  spared_ += spared;
  if (spared_ >= kWorthACommit) note_change();
}

void WriterCore::remove(const Document& document) {
  documents_.remove(document.id);
  note_change();
}

void WriterCore::publish() {
  documents_.flush();
  auto snapshot = std::make_shared<Snapshot>(index_.freeze());
  snapshot->unwritten.text = frames_.unstored();
  if (segments_) snapshot->unwritten.segments = segments_->open_segments();
  unpublished_ = false;
  published_at_ = Clock::now();
  const std::scoped_lock lock(snapshot_mutex_);
  snapshot_ = std::move(snapshot);
}

void WriterCore::update_tree() {
  if (unpublished_) publish();
  with_segments([](SegmentWriter& segments) { segments.flush(); });
  if (unpublished_) publish();
}

void WriterCore::write_commit(IndexFile::Wait wait) {
  if (!uncommitted_) return;
  frames_.flush();
  documents_.flush();
  index_.commit(wait);
  uncommitted_ = false;
  spared_ = 0;
  commit_due_.reset();
  committed_at_ = Clock::now();
  publish();
  if (is_live_ && !is_misplaced_ && !is_in_place()) {
    is_misplaced_ = true;
    options_.notify(std::string("warning: ") + misplaced(path_).what());
  }
}

void WriterCore::commit() {
  write_commit(IndexFile::Wait::kYes);
  index_.writable_file().settle();
  is_live_ = false;
}

void WriterCore::commit_if_due(Clock::time_point now) {
  if (index_.file().is_settled())
    index_.writable_file().settle();  // Throws if the last one failed.
  if (!uncommitted_) return;
  if (!commit_due_) commit_due_ = now + kCommitDelay;
  if (now >= *commit_due_ && index_.file().is_settled()) write_commit(IndexFile::Wait::kNo);
}

void WriterCore::checkpoint(bool may_commit) {
  const Clock::time_point now = Clock::now();
  if (may_commit && now - committed_at_ >= kCheckpointInterval) commit();
  if (unpublished_ && now - published_at_ >= kPublishInterval) publish();
}

Timeout WriterCore::tick(Clock::time_point now) {
  is_live_ = true;
  update_tree();
  commit_if_due(now);
  repack_in_background();
  if (repacker_ || index_.file().has_pending_commit() || (segments_ && segments_->is_busy())) {
    return kBackgroundPoll;
  }
  if (!uncommitted_) return std::nullopt;
  return std::max(1ms,
                  std::chrono::ceil<std::chrono::milliseconds>(commit_due_.value_or(now) - now));
}

// Rewriting after a quarter more has died costs each appended byte O(1) in all.
bool WriterCore::is_wasteful(std::uint64_t tolerated) const {
  const FileSizes sizes = file_sizes(index_);
  return sizes.dead > tolerated && sizes.dead > (sizes.total - sizes.dead) / 4;
}

void WriterCore::repack_in_background() {
  if (!repacker_) {
    if (uncommitted_ || !is_wasteful(tolerated_dead_bytes_)) return;
    publish();
    repacker_.emplace(index_, *snapshot_);
  } else if (repacker_->is_ready()) {
    finish_repacking_or_warn();
  }
}

void WriterCore::reclaim_or_warn() {
  repack_in_background();
  if (repacker_) finish_repacking_or_warn();
}

void WriterCore::finish_repacking_or_warn() {
  const bool was_in_place = is_in_place();
  try {
    finish_repacking();
  } catch (const Error& error) {
    // If the new file has taken the name after all, what we append would be lost.
    if (was_in_place && !is_in_place()) throw;
    tolerated_dead_bytes_ = 2 * file_sizes(index_).dead;
    options_.notify(std::string("dead space could not be cleared away: ") + error.what());
  }
}

void WriterCore::finish_repacking() {
  try {
    frames_.flush();
    documents_.flush();
    repacker_.value().finish();
  } catch (...) {
    repacker_.reset();
    throw;
  }
  repacker_.reset();
  publish();
}

void WriterCore::salvage() noexcept {
  if (segments_) return;  // The failure lay elsewhere, and may have left records half made.
  try {
    commit();
  } catch (const std::exception&) {
    // The first failure is the one to report.
  }
}

void WriterCore::finish() {
  repacker_.reset();
  with_segments([](SegmentWriter& segments) { segments.finish(); });
  commit();
  if (!is_in_place()) throw misplaced(path_);
}

void WriterCore::tidy() {
  if (!segments_) return;
  WriteSettings limits = options_;
  if (limits.is_stopped()) limits.segment_size = std::min(limits.segment_size, kQuickToMerge);
  if (merge_segments(index_, limits)) note_change();
  commit();
  if (!limits.is_stopped() || index_.file().length() < 16 * kQuickToMerge) reclaim();
}

void WriterCore::reclaim() {
  if (!is_wasteful(kToleratedAtRest)) return;
  publish();
  repacker_.emplace(index_, *snapshot_);
  finish_repacking();
}

void tidy_or_warn(const std::function<void()>& tidy, const Notify& notify) {
  const std::string warning = "warning: the change is stored, but the index could not be tidied: ";
  try {
    tidy();
  } catch (const std::bad_alloc&) {
    notify(warning + "not enough memory");
  } catch (const std::exception& error) {
    notify(warning + error.what());
  }
}

}  // namespace sufx
