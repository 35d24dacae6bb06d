#include "indexer/write/repacker.h"

#include <algorithm>
#include <utility>

#include "indexer/read/stats.h"
#include "indexer/read/text_reader.h"

namespace sufx {

bool is_wasteful(const IndexReader& index, std::uint64_t tolerated, std::uint64_t written) {
  const IndexStats sizes = stats_of(index);
  const std::uint64_t used = sizes.file_bytes - sizes.dead_bytes;
  return sizes.dead_bytes > std::max(tolerated, used / (written > sizes.file_bytes / 2 ? 32 : 4));
}

Repacker::Repacker(WriterState& index, Snapshot snapshot) : index_(index) {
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
  frames_.emplace(target);
  copy_additions(source);
  // Records that went through the target's layers would be merged, and leave dead space again.
  LayeredTable& table = target.catalogue().table();
  table.replace(target.writable_file(), [&](TableWriter& writer) {
    const auto copy = [&](std::string_view key, std::string_view value) {
      check_not_abandoned();
      writer.add(key, value);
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
    } else {  // The frame's beginning was copied while it was still buffered.
      frames_->append(std::string_view(text->bytes).substr(copied_ - text->frame.start));
    }
    copied_ = text->frame.end();
    target.limit_memory();
  }
  while (target.segments().size() < source.segments().size()) {
    check_not_abandoned();
    Segment segment = source.segments()[target.segments().size()];
    segment.body = target.writable_file().copy_block(source.file(), segment.body);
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
  for (const auto& [key, value] : journal->entries()) {
    if (key < first_frame || key >= after_frames) target.catalogue().table().put(key, value);
  }
  Totals totals = index_.totals();
  totals.frame_bytes = target.totals().frame_bytes;
  target.totals() = totals;
  if (!index_.file().is_in_place()) {
    throw Error(Error::Kind::kNotFound,
                index_.file().path() + ": the index has been moved or removed");
  }
  target.commit();
  index_.writable_file().keep_uncommitted();  // Readers of earlier snapshots use the old file.
  target.monitor() = index_.monitor();
  index_ = std::move(target);
}

}  // namespace sufx
