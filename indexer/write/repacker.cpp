#include "indexer/write/repacker.h"

#include <algorithm>
#include <utility>

#include "indexer/read/stats.h"
#include "indexer/read/text_reader.h"
#include "indexer/write/merge_segments.h"

namespace sufx {

bool is_wasteful(const IndexReader& index, std::uint64_t tolerated, std::uint64_t written) {
  const IndexStats sizes = stats_of(index);
  const std::uint64_t used = sizes.file_bytes - sizes.dead_bytes;
  return sizes.dead_bytes > std::max(tolerated, used / (written > sizes.file_bytes / 2 ? 32 : 4));
}

Repacker::Repacker(WriterState& index, Snapshot snapshot, std::uint64_t cut)
    : index_(index), copied_(std::max(cut, index.totals().dropped_bytes)) {
  index.catalogue().table().start_journal();
  copying_ = std::async([this, from = std::move(snapshot)] { copy_snapshot(IndexReader(from)); });
}

Repacker::~Repacker() {
  abandoned_ = true;
  copying_ = {};
  static_cast<void>(index_.catalogue().table().take_journal());
}

bool Repacker::is_ready() const {
  return copying_.wait_for(std::chrono::seconds(0)) != std::future_status::timeout;
}

void Repacker::check_not_abandoned() const {
  if (abandoned_) throw stop_error();
}

void Repacker::copy_snapshot(const IndexReader& source) {
  const IndexFile& file = source.file();
  WriterState& target = target_.emplace(IndexFile::create(file.system(), file.path(), &file));
  dropped_.emplace(source, copied_, [this] { check_not_abandoned(); });
  target.begin_after(copied_, dropped_->newlines());
  frames_.emplace(target);
  copy_additions(source);
  // Records that went through the target's layers would be merged, and leave dead space again.
  LayeredTable& table = target.catalogue().table();
  table.replace(target.writable_file(), [&](TableWriter& writer) {
    const DroppedPrefix::Put add = [&](auto key, auto value) { writer.add(key, value); };
    const auto copy = [&](std::string_view key, std::string_view value) {
      check_not_abandoned();
      dropped_->rewrite(source, key, value, add);
      return true;
    };
    const auto [first_frame, after_frames] = Catalogue::frame_keys();
    source.catalogue().table().scan({}, [&, &end = first_frame](auto key, auto value) {
      return key < end && copy(key, value);
    });
    table.scan({}, copy);
    source.catalogue().table().scan(after_frames, copy);
  });
  target.writable_file().sync();  // So that the writer's own commit has little to wait for.
}

void Repacker::copy_additions(const IndexReader& source) {
  WriterState& target = target_.value();
  TextReader reader(source, 1);
  while (copied_ < source.totals().stream_bytes) {
    check_not_abandoned();
    const std::shared_ptr<const FrameText> text = reader.frame_at(copied_);
    if (text->frame.start == copied_) {
      frames_->copy(source.file(), *text);
    } else {  // The frame's beginning is dropped, or was copied while it was still buffered.
      frames_->append(std::string_view(text->bytes).substr(copied_ - text->frame.start));
    }
    copied_ = text->frame.end();
    target.limit_memory();
  }
  copy_segments(source);
}

void Repacker::copy_segments(const IndexReader& source) {
  WriterState& target = target_.value();
  for (Segment segment : source.segments()) {
    check_not_abandoned();
    const std::uint64_t covered = target.unindexed().begin;
    if (segment.end() <= covered) continue;
    if (segment.start == covered) {
      segment.body = target.writable_file().copy_block(source.file(), segment.body);
    } else {
      segment = sort_range(source, {covered, segment.end()}, target.writable_file(), 1,
                           [this](std::uint64_t) { check_not_abandoned(); });
    }
    target.segments().push_back(segment);
  }
}

void Repacker::finish() {
  copying_.get();
  WriterState& target = target_.value();
  copy_additions(index_);
  frames_->flush();
  const auto [first_frame, after_frames] = Catalogue::frame_keys();
  const std::unique_ptr<MemoryLayer> journal = index_.catalogue().table().take_journal();
  const DroppedPrefix::Put put = [&](auto key, auto value) {
    target.catalogue().table().put(key, value);
  };
  for (const auto& [key, value] : journal->entries()) {
    if (key < first_frame || key >= after_frames) dropped_.value().rewrite(index_, key, value, put);
  }
  Totals totals = dropped_.value().totals_of(index_);
  totals.frame_bytes = target.totals().frame_bytes;
  target.totals() = totals;
  if (!index_.file().is_in_place()) {
    throw Error(Error::Kind::kNotFound,
                index_.file().path() + ": the index has been moved or removed",
                std::make_error_code(std::errc::no_such_file_or_directory));
  }
  target.commit();
  index_.writable_file().keep_uncommitted();  // Readers of earlier snapshots use the old file.
  target.monitor() = index_.monitor();
  index_ = std::move(target);
}

}  // namespace sufx
