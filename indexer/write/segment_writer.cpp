#include "indexer/write/segment_writer.h"

#include <algorithm>

namespace sufx {
namespace {

// What a segment takes per byte while it is built, with some room above ordinary text's need.
constexpr std::uint64_t kMemoryPerByte = 9;

}  // namespace

SegmentWriter::SegmentWriter(Index& index, const WriteOptions& options)
    : index_(index),
      options_(options),
      most_jobs_(std::clamp<std::uint64_t>(options.memory / (kMemoryPerByte * options.segment_size),
                                           1, options.threads)) {}

void SegmentWriter::append(std::string_view text, Continuity continuity) {
  while (!text.empty()) {
    Job& job = open_job(continuity.in_line);
    const std::optional<std::size_t> cut = find_cut(text, job.size);
    const std::string_view taken = text.substr(0, cut.value_or(text.size()));
    job.builder.add(taken, continuity.starts_extent);
    job.size += taken.size();
    if (cut) {
      job.full = job.closed = true;
      job.builder.close();
    }
    continuity = {false, taken.back() != '\n'};
    text.remove_prefix(taken.size());
  }
  while (!jobs_.empty() && jobs_.front().builder.is_done()) store_oldest();
}

SegmentWriter::Job& SegmentWriter::open_job(bool in_line) {
  if (!jobs_.empty() && !jobs_.back().closed) return jobs_.back();
  if (jobs_.size() == most_jobs_) store_oldest();
  return jobs_.emplace_back(*this, in_line);
}

// How much of `text` fills a segment that has `size` bytes, if it does. A nearly full segment ends
// at the first line end, which spares most searches a look at the seam.
std::optional<std::size_t> SegmentWriter::find_cut(std::string_view text,
                                                   std::uint64_t size) const {
  const std::uint64_t room = options_.segment_size - size;
  const std::uint64_t slack = std::min<std::uint64_t>(options_.segment_size / 8, 64 << 10);
  const std::size_t newline = text.substr(0, room).find('\n', room - std::min(room, slack));
  if (newline != std::string_view::npos) return newline + 1;
  return text.size() >= room ? std::optional(room) : std::nullopt;
}

void SegmentWriter::finish() {
  if (!jobs_.empty() && !jobs_.back().closed) jobs_.back().builder.close();
  while (!jobs_.empty()) store_oldest();
}

void SegmentWriter::copy(const IndexFile& source, Segment segment, bool splits_line) {
  finish();
  segment.body = index_.file().copy_block(source, segment.body);
  segment.splits_line = splits_line;
  store(segment);
  add_progress(options_.progress, segment.size);
}

void SegmentWriter::store_oldest() {
  Job& job = jobs_.front();
  Segment segment = job.builder.take().append_to(index_.file());
  segment.splits_line = job.splits_line;
  segment.full = job.full;
  store(segment);
  jobs_.pop_front();
}

void SegmentWriter::store(Segment segment) {
  segment.start = index_.unindexed().begin;
  index_.segments().push_back(segment);
}

}  // namespace sufx
