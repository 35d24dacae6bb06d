#include "indexer/write/segment_writer.h"

#include <algorithm>
#include <thread>
#include <utility>

#include "indexer/write/bulk_builder.h"
#include "indexer/write/online_builder.h"

namespace sufx {
namespace {

using namespace std::chrono_literals;

// The memory per byte of a segment being built, with some margin over what ordinary text needs.
constexpr std::uint64_t memory_per_byte(PolpKind polp) {
  return polp == PolpKind::kPacked ? 8 : 40;
}

constexpr std::uint64_t kSmallBacklog = 192 << 10;
constexpr std::uint32_t kQuickToSeal = 1 << 20;

}  // namespace

SegmentWriter::SegmentWriter(WriterState& index, const WriteSettings& options,
                             std::function<void(Event)> on_event)
    : index_(index),
      options_(options),
      on_event_(std::move(on_event)),
      most_jobs_(std::clamp<std::uint64_t>(
          options.memory / (memory_per_byte(options.polp) * options.segment_size), 1,
          options.threads)),
      is_bulk_(options.bulk) {}

void SegmentWriter::set_bulk(bool is_bulk) {
  if (is_bulk != is_bulk_) close_open_job();
  is_bulk_ = is_bulk;
}

void SegmentWriter::append(std::string_view text, Continuity continuity) {
  while (!text.empty()) {
    Job& job = open_job(continuity.in_line);
    const std::optional<std::size_t> cut = find_cut(text, job.size);
    const std::string_view piece = text.substr(0, cut.value_or(text.size()));
    job.size += static_cast<std::uint32_t>(piece.size());
    taken_ += piece.size();
    job.builder->add(piece, continuity.starts_extent);
    job.full = cut.has_value();
    if (job.full) close_open_job();
    continuity = {false, piece.back() != '\n'};
    text.remove_prefix(piece.size());
  }
  store_ready();
}

SegmentWriter::Job& SegmentWriter::open_job(bool in_line) {
  if (!jobs_.empty() && !jobs_.back().closed) return jobs_.back();
  if (jobs_.size() == most_jobs_) store_oldest();
  if (is_bulk_)
    return jobs_.emplace_back(Job{std::make_unique<BulkBuilder>(options_, counters_), in_line});
  return jobs_.emplace_back(Job{std::make_unique<OnlineBuilder>(options_, counters_), in_line});
}

// Returns the length of the prefix of `text` that fills a segment of `size` bytes, if any does. A
// nearly full segment ends at the first line end, which lets most searches skip the seam.
std::optional<std::size_t> SegmentWriter::find_cut(std::string_view text,
                                                   std::uint64_t size) const {
  const std::uint64_t room = options_.segment_size - size;
  const std::uint64_t slack = std::min<std::uint64_t>(options_.segment_size / 8, 64 << 10);
  const std::size_t newline = text.substr(0, room).find('\n', room - std::min(room, slack));
  if (newline != std::string_view::npos) return newline + 1;
  return text.size() >= room ? std::optional(room) : std::nullopt;
}

void SegmentWriter::close_open_job() {
  if (jobs_.empty() || jobs_.back().closed) return;
  Job& job = jobs_.back();
  if (options_.threads == 1 && !is_bulk_ && job.size > kQuickToSeal) on_event_(Event::kLongWork);
  job.closed = true;
  job.builder->close();
  if (options_.threads == 1 && is_bulk_) store_oldest();  // Nothing else may run beside the sort.
}

void SegmentWriter::flush() {
  if (!jobs_.empty()) jobs_.back().builder->flush();
  store_ready();
}

void SegmentWriter::finish() {
  close_open_job();
  while (!jobs_.empty()) {
    if (options_.shares_backlog) share_backlog();
    store_oldest();
  }
  retired_.reset();
}

// Every segment slows each query, so the shares are few and large.
void SegmentWriter::share_backlog() {
  const std::size_t sharers = std::min<std::size_t>(most_jobs_, 8);
  const auto least = std::clamp<std::uint64_t>(options_.segment_size / 8, 1 << 20, 16 << 20);
  const std::uint64_t share = std::max(least, backlog() / sharers);
  for (std::size_t at = 0; at < jobs_.size() && jobs_.size() < sharers; ++at) {
    Job& job = jobs_[at];
    const std::uint64_t queued = job.builder->queued();
    const std::uint64_t parts =
        std::min({(queued + share / 2) / share, queued / least, 1 + sharers - jobs_.size()});
    auto tail = parts < 2 ? std::nullopt : job.builder->cut_tail(queued / parts);
    if (!tail) continue;
    job.size -= tail->size;
    const bool was_full = std::exchange(job.full, true);  // Otherwise it would be merged again.
    jobs_.insert(jobs_.begin() + static_cast<std::ptrdiff_t>(at + 1),
                 {std::move(tail->builder), tail->splits_line, was_full, true, tail->size});
  }
}

void SegmentWriter::copy(const IndexFile& source, Segment segment, bool splits_line) {
  finish();
  if (segment.has_zstd_pages) {
    const bool full = segment.full;
    segment = append_segment(StoredSegment(source, segment).convert(), index_.writable_file());
    segment.full = full;
  } else {
    segment.body = index_.writable_file().copy_block(source, segment.body);
  }
  segment.splits_line = splits_line;
  segment.bounds.reset();  // Its documents get new numbers.
  store(segment);
  index_.monitor().advance(segment.size);
}

// Taking in one byte for every two that are built shrinks the backlog without starving the input.
void SegmentWriter::limit_backlog(std::uint64_t most) {
  most = std::max(most, kSmallBacklog);
  if (backlog() <= most || is_bulk_) return allowance_.reset();
  if (!allowance_) allowance_ = taken_ - counters_.built / 2 + Frame::kLargest;
  while (backlog() > most && taken_ - counters_.built / 2 > *allowance_) {
    flush();  // Throws if the oldest builder has failed. Each becomes the oldest in turn.
    on_event_(Event::kWaiting);
    std::this_thread::sleep_for(2ms);
  }
}

std::vector<OpenSegment> SegmentWriter::open_segments() const {
  std::vector<OpenSegment> segments;
  std::uint64_t start = index_.unindexed().begin;
  for (const Job& job : jobs_) {
    segments.push_back({start, job.size, job.splits_line, job.builder->tree()});
    start += job.size;
  }
  return segments;
}

// Builders only update a counter, so that the progress callback runs on the writer's thread.
void SegmentWriter::report_progress() {
  const std::uint64_t built = counters_.built;
  index_.monitor().advance(built - std::exchange(reported_, built));
}

void SegmentWriter::store_ready() {
  report_progress();
  while (!jobs_.empty() && jobs_.front().builder->wait({})) store_oldest();
}

void SegmentWriter::store_oldest() {
  Job& job = jobs_.front();
  for (; !job.builder->wait(20ms); report_progress()) on_event_(Event::kWaiting);
  report_progress();
  Segment segment = append_segment(job.builder->take(), index_.writable_file());
  segment.splits_line = job.splits_line;
  segment.full = job.full;
  store(segment);
  retired_ = std::move(job.builder);
  jobs_.pop_front();
  on_event_(Event::kStored);
  retired_->retire();
}

void SegmentWriter::store(Segment segment) {
  segment.start = index_.unindexed().begin;
  index_.segments().push_back(segment);
}

}  // namespace sufx
